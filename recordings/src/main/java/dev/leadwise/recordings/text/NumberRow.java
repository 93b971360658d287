package dev.leadwise.recordings.text;

import java.util.AbstractList;

/**
 * A row of a binary array. Readers take its numbers as they are, and a cell becomes text only if it
 * is asked for.
 */
public final class NumberRow extends AbstractList<String> {
  private final double[] numbers;

  /** The array is not copied. */
  public NumberRow(double[] numbers) {
    this.numbers = numbers;
  }

  /** NaN where there is no finite number, and beyond the row's end. */
  public double number(int index) {
    return index < numbers.length && Double.isFinite(numbers[index]) ? numbers[index] : Double.NaN;
  }

  @Override
  public String get(int index) {
    return Double.toString(numbers[index]);
  }

  @Override
  public int size() {
    return numbers.length;
  }
}
