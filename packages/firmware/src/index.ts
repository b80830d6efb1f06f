export interface DemoFirmware {
  readonly hex: string;
}

export function demoFirmware(board: string, part: string): Promise<DemoFirmware | undefined> {
  void [board, part];
  return Promise.resolve(undefined);
}
