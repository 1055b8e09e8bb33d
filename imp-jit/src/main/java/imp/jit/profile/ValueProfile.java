package imp.jit.profile;

import imp.vm.number.Registers;
import java.util.List;
import java.util.OptionalLong;

/** What runs have shown of the values at one place, and how often a guess about them has failed. */
public final class ValueProfile {
  private final String subject;
  private final int position;
  private boolean seen;
  private boolean negative;
  private boolean varies;
  private boolean other;
  private boolean integer;
  private int bits;
  private long first;
  private int failures;
  private List<ValueProfile> operands = List.of();

  ValueProfile(String subject, int position) {
    this.subject = subject;
    this.position = position;
  }

  /** Takes note of the value in a slot. */
  public void observe(Registers registers, int slot) {
    if (!registers.isInteger(slot)) {
      seen = true;
      varies = true;
      other = true;
      return;
    }
    integer = true;
    long word = registers.words()[slot];
    varies |= word == Registers.OBJECT || (seen && word != first);
    first = seen ? first : word;
    seen = true;
    negative |= registers.isNegative(slot);
    bits =
        Math.max(
            bits, Math.max(registers.bitLength(slot), word == Registers.OBJECT ? Long.SIZE : 0));
  }

  /** The left (0) or the right (1) operand, if these values are results of an operation. */
  public ValueProfile operand(int index) {
    if (operands.isEmpty()) {
      operands =
          List.of(
              new ValueProfile("the left factor in " + subject, position),
              new ValueProfile("the right factor in " + subject, position));
    }
    return operands.get(index);
  }

  /** Takes note that compiled code is being thrown away because of its guess about these values. */
  public void fail() {
    failures++;
  }

  /** Takes note of all that the other has seen. */
  void absorb(ValueProfile more) {
    varies |= more.varies || (seen && more.seen && first != more.first);
    first = seen ? first : more.first;
    seen |= more.seen;
    negative |= more.negative;
    other |= more.other;
    integer |= more.integer;
    bits = Math.max(bits, more.bits);
    failures = Math.max(failures, more.failures);
  }

  void forget() {
    seen = false;
    negative = false;
    varies = false;
    bits = 0;
  }

  /** What the values are, for a reader: "x on entry", say. */
  public String subject() {
    return subject;
  }

  /** Where they are in the source. */
  public int position() {
    return position;
  }

  public boolean isSeen() {
    return seen;
  }

  public boolean wasNegative() {
    return negative;
  }

  public boolean wasInteger() {
    return integer;
  }

  /** Whether a value was no integer. */
  public boolean wasOther() {
    return other;
  }

  /**
   * The most bits that an integer had, besides its sign. The reserved word counts as too long for a
   * word.
   */
  public int bits() {
    return bits;
  }

  /** The word, if there has only ever been one. */
  public OptionalLong constant() {
    return seen && !varies ? OptionalLong.of(first) : OptionalLong.empty();
  }

  public int failures() {
    return failures;
  }
}
