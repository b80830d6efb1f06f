/** A small teletext service, so that a television has something to show without a recording. */
import { Carousel, readTti, type CarouselOptions, type Page } from "@tv/teletext";
import index from "./pages/100-index.tti?raw";
import about from "./pages/101-about.tti?raw";
import chips from "./pages/102-chips.tti?raw";
import newsflash from "./pages/150-newsflash.tti?raw";
import picture from "./pages/200-picture.tti?raw";
import quiz from "./pages/300-quiz.tti?raw";
import languages from "./pages/400-languages.tti?raw";
import testPage from "./pages/777-test.tti?raw";
import subtitles from "./pages/888-subtitles.tti?raw";

const FILES = [index, about, chips, newsflash, picture, quiz, languages, testPage, subtitles];

/** Every subpage of the service, in the order of their numbers. Each call gives new ones, which may be changed. */
export function broadcastPages(): Page[] {
  return FILES.flatMap((file) => readTti(file));
}

/** The service on air: its pages round and round, with a clock in the header and the station's name in packet 8/30. */
export function createBroadcast(options: CarouselOptions = {}): Carousel {
  return new Carousel(broadcastPages(), { station: "@tv TEXT", ...options });
}
