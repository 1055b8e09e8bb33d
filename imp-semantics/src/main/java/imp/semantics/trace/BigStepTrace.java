package imp.semantics.trace;

import imp.frontend.core.Com;
import imp.semantics.rules.BigStep;
import imp.semantics.rules.Completion;
import imp.semantics.rules.DerivationListener;
import imp.semantics.rules.Store;
import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import imp.semantics.run.Stop;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Runs the big-step semantics once, and reports each judgement as soon as it is complete. */
public record BigStepTrace(BigStep semantics, Tracer tracer) implements Engine {
  @Override
  public Outcome run(Request request) {
    return new Store(request)
        .run(
            store -> {
              Tree tree = new Tree(store, tracer);
              try {
                semantics.derive(store, tree);
              } catch (Stop stop) {
                tree.close(0, Optional.empty(), Completion.NORMAL);
                throw stop;
              }
            });
  }

  /** A rule that has been applied and is not yet concluded. */
  private static final class Open {
    final String rule;
    final String command;
    final TraceEvent.Values before;
    int premises;

    Open(String rule, String command, TraceEvent.Values before) {
      this.rule = rule;
      this.command = command;
      this.before = before;
    }
  }

  private static final class Tree implements DerivationListener {
    private final Store store;
    private final Tracer tracer;
    private final Deque<Open> open = new ArrayDeque<>();

    /** How many rules were open when each unfinished command began. */
    private final Deque<Integer> marks = new ArrayDeque<>();

    Tree(Store store, Tracer tracer) {
      this.store = store;
      this.tracer = tracer;
    }

    @Override
    public void begin() {
      marks.push(open.size());
    }

    @Override
    public void apply(String rule, Com command, int from) {
      List<Com> subject =
          command instanceof Com.If c && from > 0
              ? List.of(new Com.If(c.arms().subList(from, c.arms().size()), c.otherwise()))
              : command.parts().subList(from, command.parts().size());
      tracer.count(store, subject.get(0).at());
      if (!open.isEmpty()) {
        open.element().premises++;
      }
      open.push(new Open(rule, tracer.text(subject), tracer.state(store)));
    }

    @Override
    public void conclude(Completion completion) {
      close(marks.pop(), Optional.of(tracer.state(store)), completion);
    }

    void close(int depth, Optional<TraceEvent.Values> after, Completion completion) {
      while (open.size() > depth) {
        Open rule = open.pop();
        tracer.report(
            printed ->
                new TraceEvent.Judgement(
                    open.size(),
                    rule.rule,
                    rule.premises,
                    rule.command,
                    rule.before,
                    after,
                    completion,
                    printed));
      }
    }
  }
}
