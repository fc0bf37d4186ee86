export const percent = (ratio: number): string => (Number.isNaN(ratio) ? '–' : `${Math.round(ratio * 100)}%`);

export const gibibytes = (bytes: number): string => (bytes / 2 ** 30).toFixed(1);

export function duration(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  return hours >= 24 ? `${Math.floor(hours / 24)}d ${hours % 24}h` : `${hours}h ${minutes}m`;
}
