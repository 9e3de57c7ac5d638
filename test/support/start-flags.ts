/** The flags that the image and `npm start` give Node. */
export const START_FLAGS = [
  "--max-semi-space-size=4",
  "--liftoff-only",
  "--no-opt",
  "--no-maglev",
  "--no-parallel-scavenge",
  "--heap-growing-percent=30",
  "--no-incremental-marking-task",
];
