import { carrierOf } from '../../gnss/carriers';

/** A signal's label, such as 1C, and the places of its phase and strength among the observations; −1 if absent. */
export interface RinexSignal {
  readonly label: string;
  readonly phase: number;
  readonly strength: number;
}

/** What the header of an observation file says, line by line. An event in the body may say it anew. */
export class Header {
  version = 0;
  isCompact = false;
  isComplete = false;
  timeScale = 'GPS';
  hasDecibels = false;
  /** By the letter of the system; RINEX 2 has one list, under ''. */
  private readonly types = new Map<string, string[]>();
  private readonly scales = new Map<string, number>();
  private readonly channels = new Map<string, number>();
  private readonly signals = new Map<string, RinexSignal[]>();
  /** What a continuation line continues. */
  private system = '';
  private scale = 1;

  read(line: string): void {
    const label = line.slice(60).trim();
    const words = (from: number) => line.slice(from, 60).match(/\S+/g) ?? [];
    if (label.startsWith('CRINEX VERS')) this.isCompact = true;
    else if (label === 'RINEX VERSION / TYPE') this.version = Number(line.slice(0, 9));
    else if (label === 'END OF HEADER') this.isComplete = true;
    else if (label === 'TIME OF FIRST OBS')
      this.timeScale = /^[A-Z]{3}/.exec(line.slice(48))?.[0] ?? this.timeScale;
    else if (label === 'SIGNAL STRENGTH UNIT') this.hasDecibels = /^DBHZ/i.test(line);
    else if (label === 'GLONASS SLOT / FRQ #') {
      for (const [, name, channel] of line.matchAll(/(R[ \d]\d) +(-?\d+)/g))
        this.channels.set(name.replace(' ', '0'), Number(channel));
    } else if (label === '# / TYPES OF OBSERV' || label === 'SYS / # / OBS TYPES') {
      if (line.slice(0, 6).trim()) {
        this.system = line[0].trim();
        this.types.set(this.system, []);
      }
      this.types.get(this.system)?.push(...words(6));
      this.signals.clear();
    } else if (label === 'SYS / SCALE FACTOR') {
      if (line[0] !== ' ') [this.system, this.scale] = [line[0], Number(line.slice(1, 6)) || 1];
      for (const type of words(10).length > 0 ? words(10) : [''])
        this.scales.set(this.system + type, this.scale);
    }
  }

  has(kind: 'L' | 'S'): boolean {
    return [...this.types.values()].flat().some((type) => type[0] === kind);
  }

  typesOf(satellite: string): readonly string[] | undefined {
    return this.types.get(this.version < 3 ? '' : satellite[0]);
  }

  signalsOf(satellite: string): readonly RinexSignal[] {
    let signals = this.signals.get(satellite[0]);
    if (!signals) {
      const types = this.typesOf(satellite) ?? [];
      const labels = new Set(types.filter((type) => /^[LS]\d/.test(type)).map((type) => type.slice(1)));
      signals = [...labels].map((label) => ({
        label,
        phase: types.indexOf(`L${label}`),
        strength: types.indexOf(`S${label}`),
      }));
      this.signals.set(satellite[0], signals);
    }
    return signals;
  }

  /** What an observation was multiplied by before it was written. */
  scaleOf(satellite: string, type: string): number {
    return this.scales.size === 0
      ? 1
      : (this.scales.get(satellite[0] + type) ?? this.scales.get(satellite[0]) ?? 1);
  }

  carrierOf(satellite: string, label: string): number | undefined {
    // Version 3.02 alone put BeiDou's B1 in band 1.
    const isOldB1 = satellite[0] === 'C' && label[0] === '1' && (this.version < 3.03 || /[IQ]/.test(label));
    return carrierOf(satellite, isOldB1 ? '2' : label[0], this.channels.get(satellite));
  }
}
