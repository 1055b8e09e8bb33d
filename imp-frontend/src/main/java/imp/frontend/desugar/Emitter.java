package imp.frontend.desugar;

import imp.frontend.core.Com;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Collects the commands of the block that is being translated. */
final class Emitter {
  /** A value, with the commands that must run before it is evaluated. */
  record Lifted<T>(List<Com> commands, T value) {}

  private List<Com> commands = new ArrayList<>();

  void emit(Com command) {
    commands.add(command);
  }

  void emit(List<Com> several) {
    commands.addAll(several);
  }

  /** The place of the next command, for {@link #insert}. */
  int mark() {
    return commands.size();
  }

  void insert(int mark, List<Com> earlier) {
    commands.addAll(mark, earlier);
  }

  /** Translates something, and returns its commands instead of emitting them. */
  <T> Lifted<T> capture(Supplier<T> translation) {
    List<Com> enclosing = commands;
    commands = new ArrayList<>();
    T value = translation.get();
    Lifted<T> lifted = new Lifted<>(commands, value);
    commands = enclosing;
    return lifted;
  }

  /** The commands of both, as one command. */
  static Com sequence(List<Com> first, Com last) {
    if (first.isEmpty()) {
      return last;
    }
    List<Com> all = new ArrayList<>(first);
    all.add(last);
    return Com.seq(all, last.at());
  }
}
