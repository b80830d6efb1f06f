/** More fields than this without a packet are a gap: what follows may be of another time or another recording. */
export const GAP_FIELDS = 10;
