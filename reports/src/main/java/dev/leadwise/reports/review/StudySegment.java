package dev.leadwise.reports.review;

/**
 * A segment of a study: its recording's index in the study, and its own index in that recording.
 */
public record StudySegment(int recording, int segment) {}
