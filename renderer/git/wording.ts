import type { Commit } from '../../main/protocol/git';

const UNITS: readonly (readonly [Intl.RelativeTimeFormatUnit, seconds: number])[] = [
  ['year', 31_557_600],
  ['month', 2_629_800],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
];

/** `3 days ago`, for a time in milliseconds since the epoch. */
export function ageOf(time: number): string {
  const seconds = (Date.now() - time) / 1000;
  const unit = UNITS.find(([, length]) => seconds >= length);
  return unit ? new Intl.RelativeTimeFormat('en').format(-Math.floor(seconds / unit[1]), unit[0]) : 'just now';
}

export function shortId(id: string): string {
  return id.slice(0, 7);
}

export function subjectOf({ message }: Commit): string {
  return message.split('\n', 1)[0];
}

/** Says who made the commit, and when. */
export function bylineOf({ id, author, time }: Commit): string {
  const date = new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return `${shortId(id)} · ${author} · ${date}`;
}
