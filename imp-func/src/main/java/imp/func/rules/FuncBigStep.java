package imp.func.rules;

import imp.frontend.core.Signature;
import imp.func.tree.Declaration;
import imp.func.tree.Phrase;
import imp.func.tree.Resolution;
import imp.func.tree.Term;
import imp.semantics.rules.Arithmetic;
import imp.semantics.rules.Computation;
import imp.semantics.rules.Constants;
import imp.semantics.rules.Store;
import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import imp.semantics.value.Constant;
import imp.semantics.value.PairValue;
import imp.semantics.value.Value;
import java.util.List;
import java.util.function.Function;

/**
 * The rules of Cant, section 2.4. Premises wait in a {@link Computation}, so the Java stack does
 * not grow with the run.
 */
public final class FuncBigStep implements Engine {
  private final Resolution program;

  public FuncBigStep(Resolution program) {
    this.program = program;
  }

  @Override
  public Outcome run(Request request) {
    return new Store(request).run(store -> derive(store, Derivation.NONE));
  }

  /**
   * Takes the inputs from the store, and leaves the result there. It also counts fuel and active
   * calls.
   */
  public void derive(Store store, Derivation derivation) {
    Environment inputs = Environment.EMPTY;
    for (String name : program.inputs().keySet()) {
      inputs = inputs.with(name, store.value(name));
    }
    Rules rules = new Rules(program, store, derivation, inputs, false);
    Computation<Result> whole =
        program.phrase() instanceof Term term
            ? rules.premise(
                term,
                value ->
                    Computation.done(
                        new Result("", value, Environment.EMPTY.with(Phrase.RESULT, value))))
            : rules.declared((Declaration) program.phrase(), declared -> Rules.by("", declared));
    whole.run().declared().bindings().forEach(store::set);
  }

  /**
   * The right side of a judgement, and the rule that gave it. An expression has a value, and a
   * declaration an environment.
   */
  private record Result(String rule, Value value, Environment declared) {}

  /**
   * The rules, for phrases in the environment {@code env}. A phrase {@code isTail} if its value is
   * that of the innermost call.
   */
  private record Rules(
      Resolution program, Store s, Derivation tree, Environment env, boolean isTail)
      implements Term.Visitor<Computation<Result>>, Declaration.Visitor<Computation<Result>> {

    @Override
    public Computation<Result> number(Term.Num e) {
      return by("Const", Value.of(e.value()));
    }

    @Override
    public Computation<Result> truth(Term.Bool e) {
      return by("Const", Constant.of(e.value()));
    }

    @Override
    public Computation<Result> name(Term.Name e) {
      return env.lookUp(e.name())
          .map(value -> by("Var", value))
          .orElseGet(() -> by("Const", Constant.named(e.name()).orElseThrow()));
    }

    @Override
    public Computation<Result> arithmetic(Term.Arithmetic e) {
      return premise(
          e.left(),
          a -> premise(e.right(), b -> by("Op", s.arithmetic().apply(a, e.operator(), b, e.at()))));
    }

    @Override
    public Computation<Result> comparison(Term.Comparison e) {
      return premise(
          e.left(),
          a ->
              premise(
                  e.right(),
                  b -> {
                    int order =
                        s.arithmetic()
                            .compare(
                                Arithmetic.integer(a, e.at()),
                                Arithmetic.integer(b, e.at()),
                                e.at());
                    return by("Op", Constant.of(e.relation().holds(order)));
                  }));
    }

    @Override
    public Computation<Result> pair(Term.Pair e) {
      return premise(e.first(), a -> premise(e.second(), b -> by("Pair", PairValue.of(a, b))));
    }

    @Override
    public Computation<Result> conditional(Term.If e) {
      return premise(
          e.condition(),
          truth ->
              Constants.isTrue(truth, e.at())
                  ? lastPremise("IfTrue", e.ifTrue())
                  : lastPremise("IfFalse", e.ifFalse()));
    }

    @Override
    public Computation<Result> lambda(Term.Lambda e) {
      return by("Lambda", new Closure(e, env, Environment.EMPTY));
    }

    @Override
    public Computation<Result> application(Term.Apply e) {
      return premise(
          e.function(),
          function ->
              premise(
                  e.argument(),
                  argument ->
                      function instanceof Closure closure
                          ? enter(closure, argument, e.at())
                          : by("ApplyConst", Constants.apply(function, argument, e.at()))));
    }

    /** A body that is a lambda has its value at once, and so does not count as a call. */
    private Computation<Result> enter(Closure closure, Value argument, int at) {
      Term.Lambda lambda = closure.lambda();
      Rules inside =
          in(
              closure
                  .environment()
                  .with(closure.recursive().unfolded())
                  .with(lambda.parameter(), argument),
              true);
      Signature callee = new Signature(program.function(lambda).name(), List.of(), List.of(), 1);
      if (lambda.body() instanceof Term.Lambda) {
        s.spendFuel(at);
      } else if (isTail) {
        s.replace(callee, List.of(), at);
      } else {
        s.enter(callee, List.of(), at);
        return Computation.after(() -> inside.lastPremise("Apply", lambda.body()), leaving(s));
      }
      return inside.lastPremise("Apply", lambda.body());
    }

    private static Function<Result, Computation<Result>> leaving(Store s) {
      return result -> {
        s.leave();
        return Computation.done(result);
      };
    }

    @Override
    public Computation<Result> let(Term.Let e) {
      return declared(
          e.declaration(), declared -> in(env.with(declared), isTail).lastPremise("Let", e.body()));
    }

    @Override
    public Computation<Result> value(Declaration.Val d) {
      return premise(d.value(), value -> by("Val", Environment.EMPTY.with(d.name(), value)));
    }

    @Override
    public Computation<Result> sequence(Declaration.Sequence d) {
      return declared(
          d.first(),
          first ->
              in(env.with(first), false)
                  .declared(d.second(), second -> by("Seq", first.with(second))));
    }

    @Override
    public Computation<Result> parallel(Declaration.Parallel d) {
      return declared(
          d.first(), first -> declared(d.second(), second -> by("And", first.with(second))));
    }

    @Override
    public Computation<Result> recursive(Declaration.Rec d) {
      return declared(d.body(), declared -> by("Rec", declared.unfolded()));
    }

    /** Derives a premise about an expression, and goes on with the rest of the rule. */
    Computation<Result> premise(Term term, Function<Value, Computation<Result>> rest) {
      return in(env, false).judge(term, rest);
    }

    /** The same for a declaration. */
    Computation<Result> declared(
        Declaration declaration, Function<Environment, Computation<Result>> rest) {
      return Computation.after(
          () -> {
            tree.begin(env, declaration);
            return declaration.accept(in(env, false));
          },
          result -> {
            tree.conclude(result.rule(), result.declared());
            return rest.apply(result.declared());
          });
    }

    /**
     * Derives a premise whose value is the conclusion's. If nothing listens, nothing waits for it,
     * so a tail call takes no memory.
     */
    private Computation<Result> lastPremise(String rule, Term term) {
      return tree == Derivation.NONE ? term.accept(this) : judge(term, value -> by(rule, value));
    }

    private Computation<Result> judge(Term term, Function<Value, Computation<Result>> rest) {
      return Computation.after(
          () -> {
            tree.begin(env, term);
            return term.accept(this);
          },
          result -> {
            tree.conclude(result.rule(), result.value());
            return rest.apply(result.value());
          });
    }

    private Rules in(Environment other, boolean isInTailPosition) {
      return new Rules(program, s, tree, other, isInTailPosition);
    }

    private static Computation<Result> by(String rule, Value value) {
      return Computation.done(new Result(rule, value, Environment.EMPTY));
    }

    static Computation<Result> by(String rule, Environment declared) {
      return Computation.done(new Result(rule, Value.ZERO, declared));
    }
  }
}
