/** The flags that the image and `npm start` give Node. */
export const START_FLAGS = ["--max-semi-space-size=1", "--liftoff-only"];
