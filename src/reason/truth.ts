/** True, false or not known. */
export type Truth = boolean | undefined;

export const negated = (truth: Truth): Truth => (truth === undefined ? undefined : !truth);

export function everyOne<T>(list: Iterable<T>, test: (member: T) => Truth): Truth {
  let truth: Truth = true;
  for (const member of list) {
    const one = test(member);
    if (one === false) return false;
    if (one === undefined) truth = undefined;
  }
  return truth;
}

export function someOne<T>(list: Iterable<T>, test: (member: T) => Truth): Truth {
  return negated(everyOne(list, (member) => negated(test(member))));
}

/** The second is only asked if the first may be true. */
export function both(first: Truth, second: () => Truth): Truth {
  if (first === false) return false;
  const other = second();
  return other === false ? false : first && other;
}

export function atLeastOf<T>(least: number, list: Iterable<T>, test: (member: T) => Truth): Truth {
  let [sure, possible] = [0, 0];
  for (const member of list) {
    if (sure >= least) break;
    const one = test(member);
    if (one) sure++;
    if (one !== false) possible++;
  }
  return sure >= least || (possible < least ? false : undefined);
}
