const two = (value: number): string => String(Math.floor(value)).padStart(2, '0');

/** `MM:SS`, with hours before it once there are any, and so many decimals of a second after it. */
export function formatDuration(milliseconds: number, decimals: number): string {
  const known = Number.isFinite(milliseconds);
  const size = known ? Math.floor(Math.abs(milliseconds)) : 0;
  const seconds = size / 1000;
  const hours = seconds >= 3600 ? `${two(seconds / 3600)}:` : '';
  const fraction =
    decimals > 0
      ? `.${String(size % 1000)
          .padStart(3, '0')
          .slice(0, decimals)}`
      : '';
  const text = `${hours}${two((seconds / 60) % 60)}:${two(seconds % 60)}${fraction}`;
  if (!known) return text.replaceAll('0', '-');
  return milliseconds < 0 && /[1-9]/.test(text) ? `-${text}` : text;
}
