/**
 * The characters of teletext as Unicode: the G0 and G2 sets of EN 300 706 section 15, each from code 20H, and the codes
 * from A0H that the SAA55xx adds (data sheet, Fig. 30). Arabic is escaped, since editors show it from right to left.
 */

/** The codes that a national option replaces in the Latin set. */
export const NATIONAL_CODES = [0x23, 0x24, 0x40, 0x5b, 0x5c, 0x5d, 0x5e, 0x5f, 0x60, 0x7b, 0x7c, 0x7d, 0x7e];

export const NATIONAL_SUBSETS = {
  none: "#¤@[\\]^_`{¦}~",
  czech: "#ůčťžýířéáěúš",
  english: "£$@←½→↑#—¼‖¾÷",
  estonian: "#õŠÄÖŽÜÕšäöžü",
  french: "éïàëêùî#èâôûç",
  german: "#$§ÄÖÜ^_°äöüß",
  italian: "£$é°ç→↑#ùàòèì",
  lettish: "#$ŠėęŽčūšąųžį",
  polish: "#ńąŻŚŁćóężśłź",
  romanian: "#¤ŢÂŞĂÎıţâşăî",
  serbian: "#ËČĆŽĐŠëčćžđš",
  spanish: "ç$¡áéíóú¿üñèà",
  swedish: "#¤ÉÄÖÅÜ_éäöåü",
  turkish: "₺ğİŞÖÇÜĞışöçü",
} as const;

const FIGURES = " !\"#$%&'()*+,-./0123456789:;<=>?";

export const LATIN = FIGURES.replace("$", "¤") + "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{¦}~■";

export const GREEK =
  FIGURES.replace("<=>", "«=»") + "ΐΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡ\u0374ΣΤΥΦΧΨΩΪΫάέήίΰαβγδεζηθικλμνξοπρςστυφχψωϊϋόύώ■";

export const CYRILLIC = {
  serbian: FIGURES + "ЧАБЦДЕФГХИЈКЛМНОПЌРСТУВЃЉЊЗЋЖЂШЏчабцдефгхијклмнопќрстувѓљњзћжђш■",
  russian: FIGURES.replace("&", "ы") + "ЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЪЗШЭЩЧЫюабцдефгхийклмнопярстужвьъзшэщч■",
  ukrainian: FIGURES.replace("&", "ї") + "ЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬІЗШЄЩЧЇюабцдефгхийклмнопярстужвьізшєщч■",
} as const;

export const ARABIC = [
  ' !"£$%\ufef2\ufef1)(*+\u060c-./',
  "0123456789:\u061b>=<\u061f",
  "\ufe94\ufe80\ufe92\ufe8f\ufe98\ufe95\ufe8e\ufe8d\ufe91\ufe93\ufe97\ufe9b\ufe9f\ufea3\ufea7\ufea9",
  "\ufeab\ufead\ufeaf\ufeb3\ufeb7\ufebb\ufebf\ufec3\ufec7\ufecb\ufecf\ufe9c\ufea0\ufea4\ufea8#",
  "\u0640\ufed3\ufed7\ufedb\ufedf\ufee3\ufee7\ufeeb\ufeed\ufef0\ufef3\ufe99\ufe9d\ufea1\ufea5\ufef4",
  "\ufeef\ufecc\ufed0\ufed4\ufed1\ufed8\ufed5\ufed9\ufee0\ufedd\ufee4\ufee1\ufee8\ufee5\ufefb■",
].join("");

const G2_SIGNS = "°±²³×µ¶·÷’”»¼½¾¿";
const G2_ACCENTS = " ˋˊˆ˜ˉ˘˙¨.˚¸ˍ˝˛ˇ";

export const LATIN_G2 = ` ¡¢£$¥#§¤‘“«←↑→↓${G2_SIGNS}${G2_ACCENTS}—¹®©™♪€‰α   ⅛⅜⅝⅞\u2126ÆĐªĦ ĲĿŁØŒºÞŦŊŉĸæđðħıĳŀłøœßþŧŋ■`;

export const GREEK_G2 = ` ab£ehi§:‘“k←↑→↓°±²³×mnp÷’”t¼½¾x${G2_ACCENTS}?¹®©™♪€‰αΊΎΏ⅛⅜⅝⅞CDFGJLQRSUVWYZΆΉcdfgjlqrsuvwyzΈ■`;

export const CYRILLIC_G2 = ` ¡¢£$¥ § ‘“«←↑→↓${G2_SIGNS}${G2_ACCENTS}—¹®©™♪€‰αŁłß⅛⅜⅝⅞DEFGIJKLNQRSUVWZdefgijklnqrsuvwz`;

export const ARABIC_G2 = [
  " \ufec9\ufe81\ufe83\ufe85\ufe87\ufe8b\ufe8a\ufb7c\ufb7d\ufb7a\ufb58\ufb59\ufb56\ufb8a\ufb94",
  "\u0660\u0661\u0662\u0663\u0664\u0665\u0666\u0667\u0668\u0669\ufece\ufecd\ufefc\ufeec\ufeea\ufee9",
  "àABCDEFGHIJKLMNO",
  "PQRSTUVWXYZëêùî\ufeca",
  "éabcdefghijklmno",
  "pqrstuvwxyzâôûç ",
].join("");

/** The combining marks that packet 26 can put on a letter, from mark 1. */
export const ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0323\u030a\u0327\u0332\u030b\u0328\u030c";

/** Codes A0H to CFH of every set. The attributes among them are NUL. */
export const COMMON_EXTRAS = "#$¤¥äëöüÄËÖÜáéíó" + "\0\0\0\0\0\0\0\0őűŐŰ\0\0\0\0" + "úÁÉÍÓÚĐŞşâîôÂÊåÅ";

/** Codes D0H to FFH. The other alphabets have the letters of their G2 sets there. */
export const EXTRAS = {
  west: "£@—¼½¾÷←→↑Ù¡¿ïÏà" + "èìòùÀÈÒêûçÇğĞãñõ" + "ÃÑÕİªºæÆðÎøØþÞ°ı",
  east: "ćĺńŕśýźĆĹŃŔŚÝŹůŮ" + "ăĂţŢąęĄĘčďěľňřšť" + "žČĎĚĽŇŘŠŤŽđłżÔŁŻ",
  greek: GREEK_G2.slice(0x40, 0x5f) + "ΊΎΏabehikmnptx£←→",
  cyrillic: CYRILLIC_G2.slice(0x40) + "£@—¼½¾÷←→↑§°«»Łł",
  arabic: ARABIC_G2.slice(1, 0x20) + ARABIC_G2[0x3f] + "àèùêûçï@—¼½¾÷←→↑",
} as const;

/** The smoothed mosaics and line drawing set (Table 48), most of which Unicode has among its legacy computing symbols. */
export const G3 = [
  "\u{1fb3c}\u{1fb3d}\u{1fb3e}\u{1fb3f}\u{1fb40}◣\u{1fb41}\u{1fb42}\u{1fb43}\u{1fb44}\u{1fb45}\u{1fb46}\u{1fb68}\u{1fb69}\u{1fb70}▒",
  "\u{1fb47}\u{1fb48}\u{1fb49}\u{1fb4a}\u{1fb4b}◢\u{1fb4c}\u{1fb4d}\u{1fb4e}\u{1fb4f}\u{1fb50}\u{1fb51}\u{1fb6a}\u{1fb6b}\u{1fb75}█",
  "┷┯┝┥\u{1fba4}\u{1fba5}\u{1fba6}\u{1fba7}\u{1fba0}\u{1fba1}\u{1fba2}\u{1fba3}┿•●○",
  "│─┌┐└┘├┤┬┴┼→←↑↓ ",
  "\u{1fb52}\u{1fb53}\u{1fb54}\u{1fb55}\u{1fb56}◥\u{1fb57}\u{1fb58}\u{1fb59}\u{1fb5a}\u{1fb5b}\u{1fb5c}\u{1fb6c}\u{1fb6d}  ",
  "\u{1fb5d}\u{1fb5e}\u{1fb5f}\u{1fb60}\u{1fb61}◤\u{1fb62}\u{1fb63}\u{1fb64}\u{1fb65}\u{1fb66}\u{1fb67}\u{1fb6e}\u{1fb6f}  ",
].join("");
