// Generated GPX and KML, laid out as a sports watch and a map editor export them.
import { Dice } from "./documents.mjs";

const degrees = (dice, base) => (base + dice.roll(0, 999_999) / 1e6).toFixed(6);
const position = (dice) => `${degrees(dice, 8)},${degrees(dice, 47)},${dice.roll(300, 900)}`;

const trackPoint = (dice, second) => `      <trkpt lat="${degrees(dice, 47)}" lon="${degrees(dice, 8)}">
        <ele>${dice.roll(3000, 9000) / 10}</ele>
        <time>${new Date(Date.UTC(2024, 4, 1, 8, 0, second)).toISOString()}</time>
        <extensions>
          <gpxtpx:TrackPointExtension>
            <gpxtpx:hr>${dice.roll(90, 180)}</gpxtpx:hr>
            <gpxtpx:cad>${dice.roll(60, 100)}</gpxtpx:cad>
          </gpxtpx:TrackPointExtension>
        </extensions>
      </trkpt>
`;

const track = (dice) => `  <trk>
    <name>${dice.words(2, 4)}</name>
    <trkseg>
${dice.some(100, 600, (_, second) => trackPoint(dice, second))}    </trkseg>
  </trk>
`;

const GEOMETRIES = [
  (dice) => `<Point><coordinates>${position(dice)}</coordinates></Point>`,
  (dice) => `<LineString><coordinates>${dice.some(2, 20, () => position(dice), " ")}</coordinates></LineString>`,
];

const placemark = (dice) => `  <Placemark>
    <name>${dice.words(1, 4)}</name>
    <description><![CDATA[<p>${dice.words(3, 20)}</p>]]></description>
    <styleUrl>#route</styleUrl>
    <ExtendedData>
${dice.some(1, 4, (_, i) => `      <Data name="field${i}"><value>${dice.words(1, 2)}</value></Data>\n`)}    </ExtendedData>
    ${dice.pick(GEOMETRIES)(dice)}
  </Placemark>
`;

const FORMATS = {
  GPX: {
    start: `<gpx version="1.1" creator="deferdom-bench" xmlns="http://www.topografix.com/GPX/1/1"
  xmlns:gpxtpx="http://www.garmin.com/xmlschemas/TrackPointExtension/v1">\n`,
    record: track,
    end: "</gpx>\n",
  },
  KML: {
    start: `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>
  <Style id="route"><LineStyle><color>ff0000ff</color><width>3</width></LineStyle></Style>\n`,
    record: placemark,
    end: "</Document></kml>\n",
  },
};

export const MAP_FORMATS = Object.keys(FORMATS);

/** A document in one of the `MAP_FORMATS`, of at least `size` bytes. */
export function generateMap(format, size) {
  const { start, record, end } = FORMATS[format];
  const dice = new Dice();
  let text = `<?xml version="1.0" encoding="UTF-8"?>\n${start}`;
  while (text.length < size) text += record(dice);
  return text + end;
}
