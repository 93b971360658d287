package dev.leadwise.reports.review;

/** A segment of a study, by the positions of its recording in the study and of itself in that. */
public record StudySegment(int recording, int segment) {}
