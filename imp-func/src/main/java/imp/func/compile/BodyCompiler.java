package imp.func.compile;

import imp.frontend.core.Relation;
import imp.frontend.core.Signature;
import imp.frontend.text.Names;
import imp.func.tree.Abstraction;
import imp.func.tree.Declaration;
import imp.func.tree.Phrase;
import imp.func.tree.Resolution;
import imp.func.tree.Term;
import imp.func.tree.Variable;
import imp.semantics.value.Constant;
import imp.vm.code.CodeBuilder;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.code.StackProcedure;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Compiles the top level, or the body of one function. */
final class BodyCompiler {
  /** Holds an operand for a moment. No variable of the source has this name. */
  private static final String SPARE = Names.HIDDEN + "0";

  private final Resolution program;
  private final StackNames names;
  private final CodeBuilder code = new CodeBuilder();
  private final Set<String> globals = new LinkedHashSet<>();
  private final Terms pushing = new Terms(false);
  private final Terms returning = new Terms(true);

  BodyCompiler(Resolution program, StackNames names) {
    this.program = program;
    this.names = names;
  }

  /** The result is stored last, so a run that stops shows none of it. */
  StackCode topLevel() {
    if (program.phrase() instanceof Term term) {
      push(term);
      access(Opcode.STORE, Phrase.RESULT, term.at());
      return code.build();
    }
    Declaration declaration = (Declaration) program.phrase();
    declare(declaration);
    for (Declaration.Val binding : declaration.bindings()) {
      load(program.variable(binding), binding.at());
      access(Opcode.STORE, binding.name(), binding.at());
    }
    return code.build();
  }

  StackProcedure procedure(Abstraction function) {
    List<String> parameters = new ArrayList<>();
    function.captured().forEach(variable -> parameters.add(names.of(variable)));
    function.parameters().forEach(variable -> parameters.add(names.of(variable)));
    function.body().accept(returning);
    return new StackProcedure(
        new Signature(function.name(), parameters, List.copyOf(globals), 1),
        code.build(),
        function.at());
  }

  /**
   * The names have been resolved, so all that is left of a declaration is to compute its values in
   * order. A known function needs none.
   */
  private void declare(Declaration declaration) {
    for (Declaration.Val binding : declaration.bindings()) {
      if (!(binding.value() instanceof Term.Lambda)) {
        push(binding.value());
        access(Opcode.STORE, names.of(program.variable(binding)), binding.at());
      }
    }
  }

  private void push(Term term) {
    term.accept(pushing);
  }

  private void load(Variable variable, int at) {
    if (variable.function().isPresent()) {
      call(variable.function().get(), List.of(), false, at);
      return;
    } else if (variable.owner().isEmpty()) {
      globals.add(names.of(variable));
    }
    access(Opcode.LOAD, names.of(variable), at);
  }

  /**
   * Gives a known function the arguments of some applications, no more than it takes. With fewer,
   * the result is a closure. Each application spends its fuel before the next argument is
   * evaluated.
   */
  private void call(Abstraction function, List<Term.Apply> applications, boolean isTail, int at) {
    function.captured().forEach(variable -> load(variable, at));
    for (int i = 0; i < applications.size(); i++) {
      Term.Apply application = applications.get(i);
      push(application.argument());
      if (i == function.parameters().size() - 1) {
        code.add(
            new Instruction.Call(
                isTail ? Opcode.TAILCALL : Opcode.CALL, function.name(), application.at()));
        return;
      }
      plain(Opcode.SPEND, application.at());
    }
    code.add(
        new Instruction.Close(
            function.name(), function.captured().size() + applications.size(), at));
    if (isTail) {
      plain(Opcode.RET, at);
    }
  }

  private Optional<Abstraction> knownFunction(Term term) {
    if (term instanceof Term.Lambda lambda) {
      return Optional.of(program.function(lambda));
    }
    return term instanceof Term.Name name
        ? program.variable(name).flatMap(Variable::function)
        : Optional.empty();
  }

  /** Whether the term applies this predefined function. */
  private boolean applies(Constant function, Term term) {
    return term instanceof Term.Apply apply
        && apply.function() instanceof Term.Name name
        && program.variable(name).isEmpty()
        && name.name().equals(function.toString());
  }

  /**
   * Jumps if the term has the wanted value. If that is no boolean, the run goes wrong at {@code
   * at}.
   */
  private void jumpIf(boolean wanted, Term term, CodeBuilder.Label target, int at) {
    if (term instanceof Term.Comparison e) {
      operands(e);
      code.jump(Opcode.jumpingIf(wanted ? e.relation() : e.relation().negated()), target, e.at());
    } else if (applies(Constant.NOT, term)) {
      jumpIf(!wanted, ((Term.Apply) term).argument(), target, term.at());
    } else if (applies(Constant.IS_ZERO, term)) {
      push(((Term.Apply) term).argument());
      code.add(new Instruction.Literal(BigInteger.ZERO, term.at()));
      code.jump(wanted ? Opcode.JMPEQ : Opcode.JMPNE, target, term.at());
    } else if (wanted) {
      CodeBuilder.Label next = new CodeBuilder.Label();
      jumpIf(false, term, next, at);
      code.jump(Opcode.JMP, target, at).place(next);
    } else {
      push(term);
      code.jump(Opcode.JMPF, target, at);
    }
  }

  /**
   * The machine tests any two values for equality, and FUNC only integers. They are checked once
   * both are evaluated.
   */
  private void operands(Term.Comparison e) {
    boolean isEquality = e.relation() == Relation.EQ || e.relation() == Relation.NE;
    push(e.left());
    if (!isEquality) {
      push(e.right());
      return;
    } else if (isInteger(e.left())
        || e.right() instanceof Term.Num
        || e.right() instanceof Term.Name) {
      requireInteger(e.left(), e.at());
      push(e.right());
    } else {
      push(e.right());
      access(Opcode.STORE, SPARE, e.at());
      requireInteger(e.left(), e.at());
      access(Opcode.LOAD, SPARE, e.at());
    }
    requireInteger(e.right(), e.at());
  }

  /** Adds 0 to the term's value, which is on top of the stack. */
  private void requireInteger(Term term, int at) {
    if (!isInteger(term)) {
      code.add(new Instruction.Literal(BigInteger.ZERO, at));
      plain(Opcode.ADD, at);
    }
  }

  private static boolean isInteger(Term term) {
    return term instanceof Term.Num || term instanceof Term.Arithmetic;
  }

  private void plain(Opcode opcode, int at) {
    code.add(new Instruction.Plain(opcode, at));
  }

  private void access(Opcode opcode, String name, int at) {
    code.add(new Instruction.Access(opcode, name, at));
  }

  /** Compiles an expression to code that pushes its value or, in tail position, returns it. */
  private final class Terms implements Term.Visitor<CodeBuilder> {
    private final boolean isTail;

    Terms(boolean isTail) {
      this.isTail = isTail;
    }

    @Override
    public CodeBuilder number(Term.Num e) {
      return finish(new Instruction.Literal(e.value(), e.at()));
    }

    @Override
    public CodeBuilder truth(Term.Bool e) {
      return finish(new Instruction.LoadConstant(Constant.of(e.value()), e.at()));
    }

    @Override
    public CodeBuilder name(Term.Name e) {
      Optional<Variable> variable = program.variable(e);
      if (variable.isEmpty()) {
        return finish(new Instruction.LoadConstant(Constant.named(e.name()).orElseThrow(), e.at()));
      }
      load(variable.get(), e.at());
      return finish(e.at());
    }

    @Override
    public CodeBuilder arithmetic(Term.Arithmetic e) {
      push(e.left());
      push(e.right());
      return finish(new Instruction.Plain(Opcode.computing(e.operator()), e.at()));
    }

    @Override
    public CodeBuilder comparison(Term.Comparison e) {
      return truthOf(e);
    }

    @Override
    public CodeBuilder pair(Term.Pair e) {
      push(e.first());
      push(e.second());
      return finish(new Instruction.Plain(Opcode.PAIR, e.at()));
    }

    @Override
    public CodeBuilder conditional(Term.If e) {
      CodeBuilder.Label otherwise = new CodeBuilder.Label();
      CodeBuilder.Label end = new CodeBuilder.Label();
      jumpIf(false, e.condition(), otherwise, e.at());
      e.ifTrue().accept(this);
      if (!isTail) {
        code.jump(Opcode.JMP, end, e.at());
      }
      code.place(otherwise);
      return e.ifFalse().accept(this).place(end);
    }

    @Override
    public CodeBuilder lambda(Term.Lambda e) {
      call(program.function(e), List.of(), isTail, e.at());
      return code;
    }

    @Override
    public CodeBuilder application(Term.Apply e) {
      if (applies(Constant.NOT, e) || applies(Constant.IS_ZERO, e)) {
        return truthOf(e);
      } else if (applies(Constant.FST, e) || applies(Constant.SND, e)) {
        push(e.argument());
        return finish(
            new Instruction.Plain(applies(Constant.FST, e) ? Opcode.FST : Opcode.SND, e.at()));
      }
      List<Term.Apply> spine = new ArrayList<>();
      Term head = e;
      for (;
          head instanceof Term.Apply apply
              && !applies(Constant.FST, head)
              && !applies(Constant.SND, head);
          head = apply.function()) {
        spine.add(apply);
      }
      Collections.reverse(spine);
      return applyAll(head, spine);
    }

    private CodeBuilder applyAll(Term head, List<Term.Apply> spine) {
      Optional<Abstraction> known = knownFunction(head);
      int direct =
          Math.min(spine.size(), known.map(function -> function.parameters().size()).orElse(0));
      if (known.isPresent()) {
        call(known.get(), spine.subList(0, direct), isTail && direct == spine.size(), head.at());
      } else {
        push(head);
      }
      for (int i = direct; i < spine.size(); i++) {
        push(spine.get(i).argument());
        plain(isTail && i == spine.size() - 1 ? Opcode.TAILAPPLY : Opcode.APPLY, spine.get(i).at());
      }
      return code;
    }

    @Override
    public CodeBuilder let(Term.Let e) {
      declare(e.declaration());
      return e.body().accept(this);
    }

    private CodeBuilder truthOf(Term test) {
      return conditional(
          new Term.If(
              test, new Term.Bool(true, test.at()), new Term.Bool(false, test.at()), test.at()));
    }

    private CodeBuilder finish(Instruction last) {
      code.add(last);
      return finish(last.at());
    }

    private CodeBuilder finish(int at) {
      return isTail ? code.add(new Instruction.Plain(Opcode.RET, at)) : code;
    }
  }
}
