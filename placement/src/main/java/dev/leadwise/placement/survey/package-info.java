/** Ranks leads across subjects, and draws the result. */
@NullMarked
package dev.leadwise.placement.survey;

import org.jspecify.annotations.NullMarked;
