package imp.verify.security;

import java.util.function.Supplier;

/** A security level, with the source that caused it and the channel through which it flowed. */
record Taint(int level, String source, Supplier<String> way) {
  static final Taint NONE = new Taint(0, "", () -> "");

  private static final String DIRECTLY = "directly";

  static Taint of(String variable, int level) {
    return new Taint(level, variable, () -> DIRECTLY);
  }

  Taint max(Taint other) {
    return other.level > level ? other : this;
  }

  Taint deciding(String channel) {
    return new Taint(level, source, () -> way.get() + ", which decides " + channel);
  }

  Taint through(String place) {
    return new Taint(
        level,
        source,
        () -> {
          String before = way.get();
          return (before.equals(DIRECTLY) ? "" : before + ", then ") + "through " + place;
        });
  }
}
