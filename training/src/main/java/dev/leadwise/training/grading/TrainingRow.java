package dev.leadwise.training.grading;

/**
 * What a perceptron sees, and what it should answer.
 *
 * @param targets NaN for an output whose truth is unknown
 */
public record TrainingRow(double[] features, double... targets) {}
