/** What the kernels ask of src/pages/collector.ts, which has the error codes and data capture. */

/** Whether a packet has a Hamming 24/18 triplet that is beyond repair. */
export declare function hasLostTriplet(packet: usize): bool;

/** Has data capture store some packets, which lie end to end, in a subpage's block; it may erase the block first. */
export declare function capture(subpage: i32, erases: bool, packets: usize, count: i32): void;

/** Announces a new subpage, whose last header will always be at this address. Subpages are numbered from 0. */
export declare function found(magazine: i32, header: usize): void;

/** Gives one of the packets that `listExtensions` was asked for. */
export declare function listed(packet: usize): void;
