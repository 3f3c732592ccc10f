export { meetsMinPassRate } from "../../src/results/statistics/min-pass-rate.ts";
export { FailPredictor } from "../../src/schedule/fail-predictor.ts";
export { likelyFailsFirst } from "../../src/schedule/likely-fails-first.ts";
export { Scheduler } from "../../src/schedule/scheduler.ts";
