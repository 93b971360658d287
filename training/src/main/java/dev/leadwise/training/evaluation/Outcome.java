package dev.leadwise.training.evaluation;

/**
 * Whether a model was right on one segment or label: usable and accurate, or agreeing with the
 * label.
 */
public record Outcome(String record, boolean right) {}
