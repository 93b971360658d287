package dev.leadwise.reports.review;

import java.util.List;
import java.util.Set;

/**
 * What it takes to find a recording's rows in {@code labels.csv}.
 *
 * @param name what the column {@code record} calls it
 * @param studyNames the names of all the study's recordings, this one's included
 */
public record MarkedRecording(String name, List<String> candidates, Set<String> studyNames) {}
