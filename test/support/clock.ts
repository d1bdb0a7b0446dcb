/** A clock that stands still until a test moves it. It starts at the real time, which signatures are checked against. */
export function movableClock() {
  let time = Date.now();

  return {
    now: () => new Date(time),
    advance(milliseconds: number) {
      time += milliseconds;
    },
  };
}
