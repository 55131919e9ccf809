import { isText } from '../file/decode';
import type { Reader } from '../file/reader';
import { refusal } from '../file/refusals';

/** Delimited text with no other meaning: the last reader to be asked. */
export const csv: Reader = {
  name: 'csv',
  claims: (file) => (file.firstLines.length > 0 || isText(file.head, undefined)) && !refusal(file),
  read: (file) => file.table(),
};
