package imp.semantics.explore;

import imp.frontend.core.DeepStack;
import imp.semantics.rules.Continuation;
import imp.semantics.rules.Memory;
import imp.semantics.rules.Store;
import imp.semantics.run.Choices;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import imp.semantics.run.RunAdapter;
import imp.semantics.run.State;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Searches all runs of a program, breadth first. Only the configurations at choices are kept, and
 * each is followed once, however many runs come to it.
 */
public final class Explorer {
  /**
   * Large values take memory, so each time this many bits count as one more configuration toward
   * the bound.
   */
  private static final int BITS_PER_CONFIGURATION = 1 << 13;

  /**
   * A semantics, ready to start on a program.
   *
   * @param stores makes the store for a request
   */
  public record Start(Continuation control, Function<Request, Store> stores, RunAdapter adapter) {}

  /**
   * What to search.
   *
   * @param shown outcomes that agree on these variables count as one
   * @param limits its fuel and time are for the whole search
   */
  public record Question(
      State initial, String input, Set<String> shown, Limits limits, long maxConfigurations) {}

  /** A configuration at a choice, and the others that it leads to, by the bits that do so. */
  private static final class Node {
    final DeterministicRun.AtChoice at;
    final Exploration.Trail trail;
    final Map<String, Node> next = new LinkedHashMap<>();

    Node(DeterministicRun.AtChoice at, Exploration.Trail trail) {
      this.at = at;
      this.trail = trail;
    }
  }

  private final Start start;
  private final Question question;
  private final long started = System.nanoTime();
  private final Map<DeterministicRun.Snapshot, Node> nodes = new LinkedHashMap<>();
  private final Deque<Node> unvisited = new ArrayDeque<>();
  private final Map<Outcome, Exploration.Trail> endings = new LinkedHashMap<>();
  private final Set<Reason.Limit> cuts = EnumSet.noneOf(Reason.Limit.class);
  private Optional<Exploration.Lasso> endless = Optional.empty();
  private long fuel;
  private long weight;

  private Explorer(Start start, Question question) {
    this.start = start;
    this.question = question;
    this.fuel = question.limits().fuel();
  }

  public static Exploration explore(Start start, Question question) {
    return DeepStack.call(new Explorer(start, question)::search);
  }

  private Exploration search() {
    State initial =
        start.adapter().admitted(Request.of(question.initial(), question.limits())).initial();
    follow(
            start.control(),
            start.stores().apply(Request.of(initial, question.limits())).memory(),
            0,
            "")
        .accept(new Recorder(Exploration.Trail.START));
    while (!unvisited.isEmpty() && !isDueToStop()) {
      visit(unvisited.remove());
    }
    return new Exploration(endings, endless.or(this::cycle), cuts);
  }

  private void visit(Node node) {
    DeterministicRun.Snapshot from = node.at.snapshot();
    Deque<String> tries = new ArrayDeque<>(List.of("0", "1"));
    while (!tries.isEmpty()) {
      String bits = tries.remove();
      DeterministicRun.End end = follow(node.at.control(), from.memory(), from.inputTaken(), bits);
      if (end instanceof DeterministicRun.NeedsBit) {
        Collections.addAll(tries, bits + "0", bits + "1");
      }
      end.accept(new Recorder(node.trail.then(bits))).ifPresent(next -> node.next.put(bits, next));
    }
  }

  /**
   * Runs from one choice to the next. After the first choice, such a run may spend only half of the
   * fuel that is left, so that an endless loop in one branch leaves fuel for the others.
   */
  private DeterministicRun.End follow(
      Continuation control, Memory memory, int inputTaken, String bits) {
    long share = bits.isEmpty() ? fuel : fuel - fuel / 2;
    Limits limits = question.limits().withFuel(share).withTime(timeLeft());
    DeterministicRun.Input input = new DeterministicRun.Input(question.input(), inputTaken);
    Store store =
        start
            .stores()
            .apply(new Request(State.ZERO, input, line -> {}, limits, Choices.only(bits)));
    store.restore(memory);
    DeterministicRun.End end =
        new DeterministicRun(control.copy(), store, input).run(!bits.isEmpty());
    fuel -= share - store.fuel();
    return end;
  }

  /**
   * Takes note of how the run with these choices ended. If it came to a choice, the result is that
   * node.
   */
  private final class Recorder implements DeterministicRun.Visitor<Optional<Node>> {
    private final Exploration.Trail trail;

    Recorder(Exploration.Trail trail) {
      this.trail = trail;
    }

    @Override
    public Optional<Node> needsBit() {
      return Optional.empty();
    }

    @Override
    public Optional<Node> atChoice(DeterministicRun.AtChoice at) {
      return Optional.ofNullable(nodes.get(at.snapshot())).or(() -> add(new Node(at, trail)));
    }

    @Override
    public Optional<Node> finished(Outcome outcome) {
      if (outcome instanceof Outcome.HitLimit limit) {
        cuts.add(limit.reason());
      } else {
        Outcome shown = start.adapter().shown(outcome, question.initial());
        endings.putIfAbsent(shown.withState(shown.state().only(question.shown())), trail);
      }
      return Optional.empty();
    }

    @Override
    public Optional<Node> repeats() {
      if (endless.isEmpty()) {
        endless = Optional.of(new Exploration.Lasso(trail.bits(), ""));
      }
      return Optional.empty();
    }
  }

  private Optional<Node> add(Node node) {
    if (weight >= question.maxConfigurations()) {
      cuts.add(Reason.Limit.CONFIGURATIONS);
      return Optional.empty();
    }
    weight += 1 + node.at.snapshot().memory().bits() / BITS_PER_CONFIGURATION;
    nodes.put(node.at.snapshot(), node);
    unvisited.add(node);
    return Optional.of(node);
  }

  private Duration timeLeft() {
    return Duration.ofNanos(
        Math.max(0, question.limits().time().toNanos() - (System.nanoTime() - started)));
  }

  private boolean isDueToStop() {
    boolean interrupted = Thread.currentThread().isInterrupted();
    if (interrupted || timeLeft().isZero()) {
      cuts.add(interrupted ? Reason.Limit.INTERRUPTED : Reason.Limit.TIME);
      return true;
    }
    return false;
  }

  /** Looks depth first for a way from a choice back to itself. */
  private Optional<Exploration.Lasso> cycle() {
    record Step(Node node, String bits, Iterator<Map.Entry<String, Node>> rest) {}
    List<Step> path = new ArrayList<>();
    Map<Node, Integer> onPath = new HashMap<>();
    Set<Node> seen = new HashSet<>();
    Iterator<Map.Entry<String, Node>> roots =
        nodes.values().stream().limit(1).map(root -> Map.entry("", root)).iterator();
    while (roots.hasNext() || !path.isEmpty()) {
      Iterator<Map.Entry<String, Node>> rest =
          path.isEmpty() ? roots : path.get(path.size() - 1).rest();
      if (!rest.hasNext()) {
        onPath.remove(path.remove(path.size() - 1).node());
        continue;
      }
      Map.Entry<String, Node> edge = rest.next();
      Node node = edge.getValue();
      Integer index = onPath.get(node);
      if (index != null) {
        return Optional.of(
            new Exploration.Lasso(
                node.trail.bits(),
                path.stream().skip(index + 1L).map(Step::bits).collect(Collectors.joining())
                    + edge.getKey()));
      } else if (seen.add(node)) {
        onPath.put(node, path.size());
        path.add(new Step(node, edge.getKey(), node.next.entrySet().iterator()));
      }
    }
    return Optional.empty();
  }
}
