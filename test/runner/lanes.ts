/** Calls `work` for each item in order, with at most `lanes` calls under way at once. */
export async function inLanes(lanes, items, work) {
  const queue = [...items];
  const lane = async () => {
    while (queue.length > 0) await work(queue.shift());
  };
  await Promise.all(Array.from({ length: lanes }, lane));
}
