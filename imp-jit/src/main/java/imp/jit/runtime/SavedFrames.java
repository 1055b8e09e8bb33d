package imp.jit.runtime;

import java.util.Arrays;

/**
 * The values that methods save as they take side exits. A method writes them to {@link #words} and
 * {@link #boxes}. If it is a procedure's, it then has them kept, and its caller does the same. They
 * are taken back in the opposite order, which is that of the frames.
 */
public final class SavedFrames {

  private long[] words = new long[64];
  private Object[] boxes = new Object[16];

  private long[] keptWords = new long[0];
  private Object[] keptBoxes = new Object[0];
  private int wordCount;
  private int boxCount;

  /** Makes room for a side exit that saves so many values. */
  public void reserve(int count) {
    if (words.length < count) {
      words = new long[count];
    }
    if (boxes.length < count) {
      boxes = new Object[count];
    }
  }

  public long[] words() {
    return words;
  }

  public Object[] boxes() {
    return boxes;
  }

  /** Keeps the first so many of the words and of the boxes, with the number of their side exit. */
  public void keep(int exit, int usedWords, int usedBoxes) {
    if (wordCount + usedWords + 3 > keptWords.length) {
      keptWords = Arrays.copyOf(keptWords, 2 * (wordCount + usedWords + 3));
    }
    if (boxCount + usedBoxes > keptBoxes.length) {
      keptBoxes = Arrays.copyOf(keptBoxes, 2 * (boxCount + usedBoxes));
    }
    System.arraycopy(words, 0, keptWords, wordCount, usedWords);
    System.arraycopy(boxes, 0, keptBoxes, boxCount, usedBoxes);
    wordCount += usedWords;
    boxCount += usedBoxes;
    keptWords[wordCount++] = usedWords;
    keptWords[wordCount++] = usedBoxes;
    keptWords[wordCount++] = exit;
  }

  /** Puts the values that were kept last back, and returns the number of their side exit. */
  public int takeBack() {
    int exit = (int) keptWords[--wordCount];
    int usedBoxes = (int) keptWords[--wordCount];
    int usedWords = (int) keptWords[--wordCount];
    wordCount -= usedWords;
    boxCount -= usedBoxes;
    System.arraycopy(keptWords, wordCount, words, 0, usedWords);
    System.arraycopy(keptBoxes, boxCount, boxes, 0, usedBoxes);
    Arrays.fill(keptBoxes, boxCount, boxCount + usedBoxes, Activation.LEFT);
    return exit;
  }
}
