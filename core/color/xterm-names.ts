/**
 * The names of xterm's 256 colours, with the numbers that Rich gives them. `purple`, `orchid`, `violet`, `tan` and
 * `light_green` are missing, because they already name a web colour or one of the first 16.
 */
// prettier-ignore
export const XTERM_NAMES: Readonly<Record<string, number>> = {
  gray0: 16, navy_blue: 17, dark_blue: 18, blue3: 20, blue1: 21, dark_green: 22, deep_sky_blue4: 25,
  dodger_blue3: 26, dodger_blue2: 27, green4: 28, spring_green4: 29, turquoise4: 30, deep_sky_blue3: 32,
  dodger_blue1: 33, dark_cyan: 36, light_sea_green: 37, deep_sky_blue2: 38, deep_sky_blue1: 39, green3: 40,
  spring_green3: 41, cyan3: 43, dark_turquoise: 44, turquoise2: 45, green1: 46, spring_green2: 47,
  spring_green1: 48, medium_spring_green: 49, cyan2: 50, cyan1: 51, purple4: 55, purple3: 56,
  blue_violet: 57, gray37: 59, medium_purple4: 60, slate_blue3: 62, royal_blue1: 63, chartreuse4: 64,
  pale_turquoise4: 66, steel_blue: 67, steel_blue3: 68, cornflower_blue: 69, dark_sea_green4: 71,
  cadet_blue: 73, sky_blue3: 74, chartreuse3: 76, sea_green3: 78, aquamarine3: 79, medium_turquoise: 80,
  steel_blue1: 81, sea_green2: 83, sea_green1: 85, dark_slate_gray2: 87, dark_red: 88, dark_magenta: 91,
  orange4: 94, light_pink4: 95, plum4: 96, medium_purple3: 98, slate_blue1: 99, wheat4: 101, gray53: 102,
  light_slate_gray: 103, medium_purple: 104, light_slate_blue: 105, yellow4: 106, dark_sea_green: 108,
  light_sky_blue3: 110, sky_blue2: 111, chartreuse2: 112, pale_green3: 114, dark_slate_gray3: 116,
  sky_blue1: 117, chartreuse1: 118, aquamarine1: 122, dark_slate_gray1: 123, deep_pink4: 125,
  medium_violet_red: 126, dark_violet: 128, medium_orchid3: 133, medium_orchid: 134, dark_goldenrod: 136,
  rosy_brown: 138, gray63: 139, medium_purple2: 140, medium_purple1: 141, dark_khaki: 143,
  navajo_white3: 144, gray69: 145, light_steel_blue3: 146, light_steel_blue: 147, dark_olive_green3: 149,
  dark_sea_green3: 150, light_cyan3: 152, light_sky_blue1: 153, green_yellow: 154, dark_olive_green2: 155,
  pale_green1: 156, dark_sea_green2: 157, pale_turquoise1: 159, red3: 160, deep_pink3: 162, magenta3: 164,
  dark_orange3: 166, indian_red: 167, hot_pink3: 168, hot_pink2: 169, orange3: 172, light_salmon3: 173,
  light_pink3: 174, pink3: 175, plum3: 176, gold3: 178, light_goldenrod3: 179, misty_rose3: 181,
  thistle3: 182, plum2: 183, yellow3: 184, khaki3: 185, light_yellow3: 187, gray84: 188,
  light_steel_blue1: 189, yellow2: 190, dark_olive_green1: 192, dark_sea_green1: 193, honeydew2: 194,
  light_cyan1: 195, red1: 196, deep_pink2: 197, deep_pink1: 199, magenta2: 200, magenta1: 201,
  orange_red1: 202, indian_red1: 204, hot_pink: 206, medium_orchid1: 207, dark_orange: 208, salmon1: 209,
  light_coral: 210, pale_violet_red1: 211, orchid2: 212, orchid1: 213, orange1: 214, sandy_brown: 215,
  light_salmon1: 216, light_pink1: 217, pink1: 218, plum1: 219, gold1: 220, light_goldenrod2: 222,
  navajo_white1: 223, misty_rose1: 224, thistle1: 225, yellow1: 226, light_goldenrod1: 227, khaki1: 228,
  wheat1: 229, cornsilk1: 230, gray100: 231, gray3: 232, gray7: 233, gray11: 234, gray15: 235, gray19: 236,
  gray23: 237, gray27: 238, gray30: 239, gray35: 240, gray39: 241, gray42: 242, gray46: 243, gray50: 244,
  gray54: 245, gray58: 246, gray62: 247, gray66: 248, gray70: 249, gray74: 250, gray78: 251, gray82: 252,
  gray85: 253, gray89: 254, gray93: 255,
};
