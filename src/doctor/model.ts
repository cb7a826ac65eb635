export interface DoctorCheck {
  readonly id: 'dotnet' | 'android-workload' | 'android-ref' | 'android-sdk' | 'jdk' | 'cache' | 'proxy';
  readonly title: string;
  /** `fixed` means that this run put it right. */
  readonly status: 'ok' | 'fixed' | 'missing' | 'unusable';
  /** What was found, or what is wrong. */
  readonly detail: string;
  readonly neededFor: string;
  /** The command or step that puts it right. */
  readonly fix?: string | undefined;
}

export type Finding = Pick<DoctorCheck, 'status' | 'detail' | 'fix'>;

export function forThisSystem(choices: { windows: string; macOS: string; linux: string }): string {
  return process.platform === 'win32' ? choices.windows : process.platform === 'darwin' ? choices.macOS : choices.linux;
}
