/** The pictures of the bundled pages, with a letter for the colour of each mosaic block. */

export const CITY = `
bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb
bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb
bbbbbwwwwbbbwwbbwwbbwwwwwwbbwwwwbbbwwwwbbbwwwwwbbbwwwwwwbbbbbbbbbbbbbbbbbbbbbbbb
bbbbwwbbwwbbwwwbwwbbbbwwbbbbbwwbbbwwbbwwbbwwbbwwbbwwbbbbbbbbbbcbbbbbbbbbbbbcbbbb
bbbbwwbbwwbbwwwwwwbbbbwwbbbbbwwbbbwwbbwwbbwwbbwwbbwwbbbbbbbbbcbbbbbbbbbbbbbbcbbb
bbbbwwwwwwbbwwbwwwbbbbwwbbbbbwwbbbwwbbwwbbwwwwwbbbwwwwwbbbbbbcbbbcbbbbbbcbbbcbbb
bbbbyybbyybbyybbyybbbbyybbbbbyybbbyybbyybbyybbbbbbyybbbbbbbbbcbbcbbbbbbbbcbbcbbb
bbbbyybbyybbyybbyybbbbyybbbbbyybbbyybbyybbyybbbbbbyybbbbbbbbbcbbcbbbwwbbbcbbcbbb
bbbbyybbyybbyybbyybbbbyybbbbyyyybbbyyyybbbyybbbbbbyyyyyybbbbbcbbcbbbwwbbbcbbcbbb
bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbcbbbcbb..bbcbbbcbbb
bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbcbbbbbb..bbbbbbcbbb
bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbcbbbbb..bbbbbcbbbb
bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb..bbbbbbbbbb
mmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmm..mmmmmmmmmm
bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb..bbbbbbbbbb
bbbbbbbbbbbbbbbbbbbbbbbyyyyyyyyyybbbbbbbbbbbbbbbbbbb......bbbbbbbb......bbbbbbbb
mmmmmmmmmmmmmmmmmmmmmmyyyyyyyyyyyymmmmmmmmmmmmmmmmmm......mmmmmmmmm....mmmmmmmmm
mmmmmmmmmmmmmmmmmmmmbbyyyyyyyyyyyybbmmmmmmmmmmmmmmmm.y..y.mmmmmmmmm....mmmmmmmmm
bbbb......bbbbbbbbbbyyyyyyyyyyyyyyyybbbbbbbbbbbbbbbb......bbbbbbbb......bbbbbbbb
mmmm......mmmmmmmmyyyyyyyyyyyyyyyyyyyymmmmmmmmmmmmmm......mmmmmmmm.mmmm.mmmmmmmm
mmmm......mmmmmmmmyyyyyyyyyyyyyyyyyyyymmmmmmmmmmmmmm....y.mmmmmmmm.mmmm.mmmmmmmm
mmmm......mmmmmmmmyyyyyyyyyyyyyyyyyyyymmmm......mmmm......mmmmmmmm......mmmm....
rrrr.y..y.....rrmyyyyyyyyyyyyyyyyyyyyyymrr......rrrr..........rrrr......rrrr....
mmmm..........mmmyyyyyyyyyyyyyyyyyyyyyymmm......mmmm.y........mmmm.mmmm.mmmm....
..............rrr.yyyyyyyyyyyyyyyyyyyy.rrr....................rrr........rrr....
.....y........rrr.yyyyyyyyyyyyyyyyyyyy.....y..y...............rrr.rrrrrr.rrr.y..
..................yyyyyyyyyyyyyyyyyyyy.................y......rrr.rrrrrr.rrr....
..................yyyyyyyyyyyyyyyyyyyy..........................................
.......y...y......yyyyyyyyyyyyyyyyyyyy.......y.......y.....y....................
................................................................................
`;

export const SUN_AND_CLOUD = `
bbbbbbbbbbbbbbbbbbbbbbbbbbbb
bbbbbbbbbyybbbbbbbbbbbbbbbbb
bbbbbbbbbyybbbbbbbbbbbbbbbbb
bbbbybbbbbbbbbbybbbbbbbbbbbb
bbbbbybyyyyyybybbbbbbbbbbbbb
bbbbbbyyyyyyyybbbbbbbbbbbbbb
bbbbbbyyyyyyyybbbbbbbbbbbbbb
bbbbbyyyyyyyyyybbbbbbbbbbbbb
bbyybyyyyyyyyyybyybbbbbbbbbb
bbbbbyyyyyyyyywbbbbbbbbbbbbb
bbbbbbyyyyyyyybwwwwwbbbbbbbb
bbbbbbyyyyyyyywwwwwwwbbbbbbb
bbbbbybyyyyyywwwwwwwwwbbbbbb
bbbbybbbbbwwwwwwwwwwwwwwwbbb
bbbbbbbbbbwwwwwwwwwwwwwwwwbb
bbbbbbbbbwwwwwwwwwwwwwwwwwbb
bbbbbbbbbwwwwwwwwwwwwwwwwwbb
bbbbbbbbbwwwwwwwwwwwwwwwwwbb
bbbbbbbbbbbbbbbbbbbbbbbbbbbb
bbbbbbbbbbbbbbbbbbbbbbbbbbbb
bbbbbbbbbbbbbbbbbbbbbbbbbbbb
`;
