/** The words of the character ROM that tell firmware what a part has, in TXT22 and TXT12 (SAA55xx data sheet, 8.6). */
import { bit, bits, relocate, type Circuit, type RegisterTable } from "@tv/sim";

const REGISTERS = {
  TXT12: {
    address: 0xcc,
    about: "Text register 12",
    access: "read-only",
    reset: 0x02,
    fields: {
      SPANISH: bit(6, "The Spanish character set is present"),
      ROM_VER: bits(5, 2, "Identifies the character set"),
    },
  },
  TXT22: {
    address: 0xb6,
    about: "Text register 22",
    access: "read-only",
    reset: 0x01,
    fields: {
      GPF: bits(7, 5, "General purpose mask bits"),
      GPF4: bit(4, "Ten pages are available"),
      GPF3: bit(3, "PWM0 to PWM3 are on P2.1 to P2.4"),
      GPF2: bit(2, "Closed caption acquisition is available"),
      GPF1: bit(1, "Text acquisition is available"),
    },
  },
} satisfies RegisterTable;

/** The options of {@link FeatureBits}. */
export interface FeatureBitsOptions {
  readonly text: boolean;
  readonly captions: boolean;
  readonly tenPages: boolean;
  /** Whether PWM0 to PWM3 are on port 2, not port 3. False by default. */
  readonly pwmOnPort2?: boolean;
  /** Whether the Spanish character set is present. True by default. */
  readonly spanish?: boolean;
  /** TXT12.ROM VER, from 0 to 15. By default all ones, as reserved bits are. */
  readonly romVersion?: number;
  /** TXT22.GPF7 to GPF5, from 0 to 7. By default all ones too. */
  readonly maskBits?: number;
  /** For registers that are not where the SAA55xx has them. */
  readonly addresses?: Partial<Record<"TXT12" | "TXT22", number>>;
}

/** The read-only bits of TXT12 and TXT22 that say what a part has. */
export class FeatureBits {
  /** TXT12.SPANISH, for the packet 26 engine. */
  readonly spanish: boolean;

  constructor(circuit: Circuit, options: FeatureBitsOptions) {
    const { text, captions, tenPages, pwmOnPort2 = false, spanish = true, romVersion = 0xf, maskBits = 7 } = options;
    const { TXT12, TXT22 } = relocate(REGISTERS, options.addresses);
    const { GPF, GPF4, GPF3, GPF2, GPF1 } = TXT22.fields;
    const { SPANISH, ROM_VER } = TXT12.fields;
    const flag = (present: boolean, { mask }: { mask: number }): number => (present ? mask : 0);
    const available = flag(tenPages, GPF4) | flag(pwmOnPort2, GPF3) | flag(captions, GPF2) | flag(text, GPF1);
    circuit.sfr.claim("feature bits", {
      TXT12: { ...TXT12, reset: TXT12.reset | flag(spanish, SPANISH) | ((romVersion << ROM_VER.shift) & ROM_VER.mask) },
      TXT22: { ...TXT22, reset: TXT22.reset | ((maskBits << GPF.shift) & GPF.mask) | available },
    });
    this.spanish = spanish;
  }
}
