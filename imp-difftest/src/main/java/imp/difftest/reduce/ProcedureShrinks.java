package imp.difftest.reduce;

import imp.frontend.core.Com;
import imp.frontend.core.Procedure;
import imp.frontend.core.Rewrite;
import imp.frontend.core.Signature;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The programs that have fewer procedures than a given one, or one with a smaller signature. */
final class ProcedureShrinks {
  private ProcedureShrinks() {}

  static Stream<Com> of(Com.Procedures root) {
    return Shrinks.concat(
        Shrinks.fewer(root.procedures()).map(kept -> keeping(root, kept)),
        root.procedures().stream().flatMap(procedure -> signatures(root, procedure)));
  }

  static Stream<Signature> withFewerGlobals(Signature head) {
    return Shrinks.fewer(head.globals())
        .map(fewer -> new Signature(head.name(), head.parameters(), fewer, head.results()));
  }

  /** The calls of the other procedures go too. */
  private static Com keeping(Com.Procedures root, List<Procedure> kept) {
    Set<String> names = kept.stream().map(Procedure::name).collect(Collectors.toSet());
    return new Rewrite() {
      @Override
      public Com command(Com command) {
        return command instanceof Com.Call call && !names.contains(call.procedure())
            ? new Com.Skip(0)
            : super.command(command);
      }
    }.command(kept.isEmpty() ? root.body() : new Com.Procedures(kept, root.body()));
  }

  private static Stream<Com> signatures(Com.Procedures root, Procedure procedure) {
    Signature head = procedure.signature();
    Shrinks.Range none = new Shrinks.Range(0, 0);
    return Shrinks.concat(
            withFewerGlobals(head).map(smaller -> new Narrowing(smaller, none, none)),
            Shrinks.ranges(head.parameters().size(), 1).map(gap -> new Narrowing(head, gap, none)),
            Shrinks.ranges(head.results(), 1).skip(1).map(gap -> new Narrowing(head, none, gap)))
        .map(narrowing -> narrowing.command(root));
  }

  /** Takes some parameters and results from a procedure, and from its calls and returns. */
  private static final class Narrowing extends Rewrite {
    private final Signature head;
    private final Shrinks.Range parameters;
    private final Shrinks.Range results;
    private boolean isInside;

    Narrowing(Signature head, Shrinks.Range parameters, Shrinks.Range results) {
      this.head = head;
      this.parameters = parameters;
      this.results = results;
    }

    @Override
    protected Procedure procedure(Procedure procedure) {
      if (!procedure.name().equals(head.name())) {
        return super.procedure(procedure);
      }
      isInside = true;
      Com body = command(procedure.body());
      isInside = false;
      return new Procedure(
          new Signature(
              head.name(),
              Shrinks.without(head.parameters(), parameters),
              head.globals(),
              head.results() - (results.end() - results.start())),
          body,
          0);
    }

    @Override
    public Com command(Com command) {
      if (command instanceof Com.Call call && call.procedure().equals(head.name())) {
        return new Com.Call(
            call.targets().isEmpty() ? List.of() : Shrinks.without(call.targets(), results),
            call.procedure(),
            Shrinks.without(call.arguments(), parameters),
            0);
      }
      return isInside && command instanceof Com.Return leaving
          ? new Com.Return(Shrinks.without(leaving.values(), results), 0)
          : super.command(command);
    }
  }
}
