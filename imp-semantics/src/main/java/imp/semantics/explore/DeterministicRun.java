package imp.semantics.explore;

import imp.semantics.rules.Continuation;
import imp.semantics.rules.Memory;
import imp.semantics.rules.Store;
import imp.semantics.run.Choices;
import imp.semantics.run.Outcome;
import imp.semantics.run.Stop;
import java.io.Reader;
import java.util.Optional;

/**
 * A run from one configuration, with some given bits, until it needs another bit, ends, or repeats
 * itself.
 */
final class DeterministicRun {
  /** A configuration. Two are equal if runs from them behave in the same way. */
  record Snapshot(Object place, Memory memory, int inputTaken) {}

  /** How the run ended. */
  sealed interface End {
    <R> R accept(Visitor<R> visitor);
  }

  /** A function on the ways to end, by cases. */
  interface Visitor<R> {
    R needsBit();

    R atChoice(AtChoice end);

    R finished(Outcome outcome);

    R repeats();
  }

  /** Its first step needs more bits than were given. */
  record NeedsBit() implements End {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.needsBit();
    }
  }

  /** It came to a choice. */
  record AtChoice(Snapshot snapshot, Continuation control) implements End {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.atChoice(this);
    }
  }

  /** It terminated, went wrong or hit a limit. */
  record Finished(Outcome outcome) implements End {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.finished(outcome);
    }
  }

  /** It came back to a configuration without choosing, and so never ends. */
  record Repeats() implements End {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.repeats();
    }
  }

  /** The text of the input, from some place on. */
  static final class Input extends Reader {
    private final String text;
    private int taken;

    Input(String text, int taken) {
      this.text = text;
      this.taken = taken;
    }

    @Override
    public int read(char[] buffer, int offset, int length) {
      int count = Math.min(length, text.length() - taken);
      text.getChars(taken, taken + count, buffer, offset);
      taken += count;
      return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public void close() {}
  }

  private final Continuation control;
  private final Store store;
  private final Input input;

  DeterministicRun(Continuation control, Store store, Input input) {
    this.control = control;
    this.store = store;
    this.input = input;
  }

  /**
   * Repeats are found by Brent's method, which keeps one earlier configuration and replaces it ever
   * more rarely.
   */
  End run(boolean startsAtChoice) {
    Optional<Snapshot> kept = Optional.empty();
    boolean moved = false;
    long turns = 0;
    try {
      while (!control.isFinal()) {
        long fuel = store.fuel();
        control.step(store);
        moved = true;
        if (store.fuel() < fuel) {
          if (kept.isPresent() && isAt(kept.get())) {
            return new Repeats();
          }
          kept = Long.bitCount(++turns) == 1 ? Optional.of(snapshot()) : kept;
        }
      }
      return new Finished(new Outcome.Terminated(store.state()));
    } catch (Choices.Exhausted e) {
      return startsAtChoice && !moved ? new NeedsBit() : new AtChoice(snapshot(), control);
    } catch (Stop stop) {
      return new Finished(store.stopped(stop));
    }
  }

  private boolean isAt(Snapshot earlier) {
    return earlier.inputTaken() == input.taken
        && earlier.memory().equals(store.memory())
        && earlier.place().equals(control.place());
  }

  private Snapshot snapshot() {
    return new Snapshot(control.place(), store.memory().copy(), input.taken);
  }
}
