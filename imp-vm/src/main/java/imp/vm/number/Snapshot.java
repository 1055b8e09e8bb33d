package imp.vm.number;

/** Recognises a {@link MutableBigInteger} for as long as it is not written, without a copy. */
final class Snapshot {
  private Object value = this;
  private long version;

  void take(MutableBigInteger of) {
    value = of;
    version = of.version;
  }

  void forget() {
    value = this;
  }

  boolean isOf(MutableBigInteger other) {
    return value == other && version == other.version;
  }
}
