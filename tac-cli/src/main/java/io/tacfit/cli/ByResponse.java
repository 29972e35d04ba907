package io.tacfit.cli;

import io.tacfit.core.InputException;
import io.tacfit.core.spi.CurveDetails;
import io.tacfit.core.spi.ProblemDetails;
import io.tacfit.core.text.Words;
import io.tacfit.formula.Expression;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values of {@code --weights} or {@code --sigma}: one for each of some responses, and one for
 * the rest.
 */
final class ByResponse {
  private final String option;
  private final Map<String, String> named = new LinkedHashMap<>();
  private @Nullable String rest;

  ByResponse(String option, List<String> values) {
    this.option = option;
    for (String value : values) {
      boolean hasName = value.matches("(?s)(`[^`]*`\\s*|[^=<>!\"'`]+)=(?!=).*");
      Setting setting = hasName ? Setting.parse(option, "RESPONSE=EXPRESSION", value) : null;
      String text = Expression.parse(setting == null ? value : setting.text()).toString();
      if (setting == null ? rest != null : named.put(setting.name(), text) != null) {
        throw new InputException(
            option + " is given twice" + (setting == null ? "" : " for " + setting.name()));
      }
      rest = setting == null ? text : rest;
    }
  }

  /** Returns one expression for all responses, or null if the option was not given. */
  @Nullable Expression expression() {
    String text = rest == null ? "1" : rest;
    for (Map.Entry<String, String> own : named.entrySet()) {
      text =
          "ifelse("
              + CurveDetails.RESPONSE
              + " == \""
              + own.getKey()
              + "\", "
              + own.getValue()
              + ", "
              + text
              + ")";
    }
    return rest == null && named.isEmpty() ? null : Expression.parse(text);
  }

  /**
   * Refuses a name that is no response's. A weight can be left at 1, but a standard deviation
   * cannot.
   */
  void check(ProblemDetails problem, boolean needsAll) {
    if (named.isEmpty()) {
      return;
    }
    List<String> responses = problem.responses();
    for (String name : named.keySet()) {
      if (!responses.contains(name) || responses.size() == 1) {
        throw new InputException(
            option
                + " names "
                + name
                + (responses.size() == 1
                    ? ", but with one response it takes just an expression"
                    : ", but the responses are " + Words.list(responses)));
      }
    }
    List<String> lacking = responses.stream().filter(name -> !named.containsKey(name)).toList();
    if (needsAll && rest == null && !lacking.isEmpty()) {
      throw new InputException(option + " is missing for " + Words.list(lacking));
    }
  }
}
