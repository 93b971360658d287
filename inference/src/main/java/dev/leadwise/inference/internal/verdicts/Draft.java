package dev.leadwise.inference.internal.verdicts;

import dev.leadwise.inference.internal.beats.WindowBeats;
import dev.leadwise.models.grading.Grader;
import org.jspecify.annotations.Nullable;

/**
 * A verdict whose beats are not yet settled with those of the segment before.
 *
 * @param verdict with no beats
 * @param rate null unless the grade is {@code RATE}
 * @param listsBeats whether the user wants this segment's beats
 */
public record Draft(
    Verdict verdict, WindowBeats beats, Grader.@Nullable Rate rate, boolean listsBeats) {}
