export const STEPS_PER_SECOND = 60;
