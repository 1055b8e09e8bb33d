package imp.frontend.lexer;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.text.Decimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TokenKindTest {
  @ParameterizedTest
  @EnumSource
  void everyOperatorIsReadFromItsSymbol(Operator operator) {
    assertThat(kindOf(operator.symbol()).operator()).contains(operator);
  }

  @ParameterizedTest
  @EnumSource
  void everyRelationIsReadFromItsSymbol(Relation relation) {
    assertThat(kindOf(relation.symbol()).relation()).contains(relation);
  }

  private static TokenKind kindOf(String text) {
    return new Tokens(text, Decimal.DEFAULT_MAX_BITS).peek().kind();
  }
}
