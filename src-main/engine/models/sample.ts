/** The data that a model is fitted to, oldest first. */
export interface Sample {
  y: Float64Array;
}
