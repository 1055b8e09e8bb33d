package imp.verify.infer;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.Procedure;
import imp.frontend.core.Relation;
import imp.frontend.core.Rewrite;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.verify.conditions.ConditionGenerator;
import imp.verify.conditions.Frame;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What the text of the top level or of one procedure suggests. It only steers guesses, so it may be
 * inexact.
 */
final class ScopeText {
  /** What is claimed, each with the tests that it stands under as alternatives. */
  final List<Bexp> claims = new ArrayList<>();

  /** The comparisons of tests, claims and assumptions, and one for each assignment. */
  final List<Bexp.Compare> comparisons = new ArrayList<>();

  /** The variables that may be read after each loop's head, by its position. */
  final Map<Integer, Set<String>> live = new HashMap<>();

  /** The test of each loop, with what was written in place of the hidden bound of a {@code for}. */
  final Map<Integer, Bexp> tests = new HashMap<>();

  /** Where each variable is first mentioned. The contract comes first. */
  final Map<String, Integer> firstMention = new HashMap<>();

  /**
   * For each variable, those that stand in one command or comparison with it, or in the test of a
   * loop that assigns it.
   */
  final Map<String, Set<String>> neighbours = new HashMap<>();

  private final CompilationUnit unit;
  private final Map<String, Aexp> hidden = new HashMap<>();
  private final Set<String> atExit = new HashSet<>();
  private final List<Bexp> ensures = new ArrayList<>();

  ScopeText(CompilationUnit unit, Optional<Procedure> procedure) {
    this.unit = unit;
    Annotations annotations = unit.annotations();
    Com body = procedure.map(Procedure::body).orElseGet(() -> ConditionGenerator.written(unit));
    Annotations.Contract contract =
        procedure
            .map(own -> annotations.contractOf(own.name()))
            .orElseGet(
                () ->
                    new Annotations.Contract(
                        annotations.requires(), annotations.ensures(), Optional.empty()));
    Map<String, Aexp> arguments = new HashMap<>();
    procedure.ifPresent(
        own -> {
          Set<String> assigned = Variables.assigned(body);
          own.signature().parameters().stream()
              .filter(assigned::contains)
              .forEach(name -> arguments.put(name, new Aexp.Var(Annotations.old(name), 0)));
          Stream.concat(own.signature().parameters().stream(), own.signature().globals().stream())
              .forEach(
                  name ->
                      mention(
                          assigned.contains(name)
                              ? List.of(name, Annotations.old(name))
                              : List.of(name),
                          0));
        });
    (procedure.isPresent() ? List.of(procedure.get()) : Walk.procedures(unit.body()))
        .forEach(each -> atExit.addAll(each.signature().globals()));
    contract.requires().forEach(clause -> condition(clause.assertion(), 0));
    contract.ensures().forEach(clause -> ensures.add(substitute(clause.assertion(), arguments)));
    if (procedure.isEmpty()
        || contract.ensures().stream()
            .noneMatch(
                clause ->
                    Variables.of(clause.assertion()).stream()
                        .anyMatch(name -> name.startsWith("result")))) {
      ensures.forEach(claim -> claim(claim, List.of(), Integer.MAX_VALUE));
    }
    ensures.forEach(claim -> atExit.addAll(Variables.of(claim)));
    read(body, List.of());
    liveBefore(body, new HashSet<>(atExit));
  }

  /** The condition with expressions in place of some variables. */
  static Bexp substitute(Bexp condition, Map<String, Aexp> values) {
    return replace(
        condition,
        part ->
            part instanceof Aexp.Var variable
                ? Optional.ofNullable(values.get(variable.name()))
                : Optional.empty());
  }

  static Bexp replace(Bexp condition, Function<Aexp, Optional<Aexp>> replacement) {
    return new Rewrite() {
      @Override
      public Aexp aexp(Aexp expression) {
        return replacement.apply(expression).orElseGet(() -> super.aexp(expression));
      }
    }.bexp(condition);
  }

  private void mention(Collection<String> names, int at) {
    for (String name : names) {
      firstMention.merge(name, Annotations.isOld(name) ? 0 : at, Math::min);
      neighbours.computeIfAbsent(name, unused -> new LinkedHashSet<>()).addAll(names);
    }
  }

  private Bexp condition(Bexp condition, int at) {
    Bexp written = substitute(condition, hidden);
    Walk.comparisons(
        written,
        test -> {
          comparisons.add(test);
          mention(Variables.of(test), at);
        });
    return written;
  }

  private void claim(Bexp claim, List<Bexp> unless, int at) {
    Bexp whole =
        Bexp.junction(
            Bexp.Connective.OR,
            Stream.concat(unless.stream(), Stream.of(condition(claim, at))).toList());
    claims.add(whole);
    for (Bexp part :
        whole instanceof Bexp.Junction all && !all.connective().decider()
            ? all.operands()
            : List.of(whole)) {
      mention(Variables.of(part), at);
    }
  }

  private void read(Com command, List<Bexp> unless) {
    if (command instanceof Com.If c) {
      List<Bexp> earlier = new ArrayList<>(unless);
      for (Com.Arm arm : c.arms()) {
        Bexp test = condition(arm.condition(), c.at());
        read(arm.body(), Stream.concat(earlier.stream(), Stream.of(Bexp.not(test))).toList());
        earlier.add(test);
      }
      read(c.otherwise(), earlier);
      return;
    } else if (command instanceof Com.Loop loop) {
      Bexp test = condition(loop.condition(), loop.at());
      tests.put(loop.at(), loop instanceof Com.While ? test : Bexp.not(test));
      // The test decides how often the loop assigns its variables, so they may depend on it.
      for (String assigned : Variables.assigned(loop)) {
        neighbours
            .computeIfAbsent(assigned, unused -> new LinkedHashSet<>())
            .addAll(Variables.of(test));
      }
      unit.annotations()
          .of(loop)
          .invariants()
          .forEach(clause -> claim(clause.assertion(), List.of(), loop.at()));
    } else if (command instanceof Com.Assert c) {
      if (unit.isAssumption(c)) {
        condition(c.condition(), c.at());
      } else {
        claim(c.condition(), unless, c.at());
      }
    } else if (command instanceof Com.Return c) {
      Map<String, Aexp> results = new HashMap<>();
      Annotations.results(c.values().size())
          .forEach(name -> results.put(name, c.values().get(results.size())));
      ensures.forEach(claim -> claim(substitute(claim, results), List.of(), c.at()));
    } else if (command instanceof Com.Assign c && Frame.sourceName(c.name()).isEmpty()) {
      hidden.put(c.name(), c.value());
    } else {
      Walk.targets(command).forEach(hidden::remove);
      Set<String> names = new LinkedHashSet<>(Walk.targets(command));
      Walk.evaluated(command).forEach(expression -> names.addAll(Variables.of(expression)));
      mention(names, command.at());
      if (command instanceof Com.Assign c && !Variables.of(c.value()).contains(c.name())) {
        comparisons.add(
            new Bexp.Compare(new Aexp.Var(c.name(), c.at()), Relation.EQ, c.value(), c.at()));
      }
    }
    Walk.children(command).forEach(child -> read(child, command.isLoop() ? List.of() : unless));
  }

  /**
   * Turns the variables that are live after the command into those that are live before it. Jumps
   * are taken for {@code skip}.
   */
  private void liveBefore(Com command, Set<String> names) {
    List<Com> children = Walk.children(command);
    if (command instanceof Com.Seq) {
      for (int i = children.size() - 1; i >= 0; i--) {
        liveBefore(children.get(i), names);
      }
    } else if (!children.isEmpty()) {
      Set<String> after = Set.copyOf(names);
      if (!command.isLoop()) {
        names.clear();
      }
      for (Com child : children) {
        Set<String> own = new HashSet<>(after);
        liveBefore(child, own);
        names.addAll(own);
      }
    }
    Walk.targets(command).forEach(names::remove);
    Walk.evaluated(command).forEach(expression -> names.addAll(Variables.of(expression)));
    if (command instanceof Com.Halt
        || command instanceof Com.Return
        || command instanceof Com.Call) {
      names.addAll(atExit);
    }
    if (command.isLoop()) {
      unit.annotations()
          .of(command)
          .invariants()
          .forEach(clause -> names.addAll(Variables.of(clause.assertion())));
      live.put(command.at(), new HashSet<>(names));
      Walk.commands(
          children.get(0),
          inner -> {
            if (inner.isLoop()) {
              Set<String> own = Objects.requireNonNull(live.get(inner.at()));
              own.addAll(names);
            }
          });
    }
  }
}
