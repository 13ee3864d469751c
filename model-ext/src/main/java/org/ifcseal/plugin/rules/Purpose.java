package org.ifcseal.plugin.rules;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.ifcseal.IfcSealException;

/**
 * What an approval can be for.
 *
 * @param roles those that may give it, beside the users. With neither, any member may.
 */
public record Purpose(String code, String title, List<String> roles, List<String> users) {
  /** Any signer may say this, in every project. */
  public static final Purpose RELIANCE = open("based-on", "My work is based on these objects");

  /** The suitability codes that the British annex of ISO 19650-2 uses. */
  public static final List<Purpose> USUAL =
      List.of(
          open("S1", "Suitable for coordination"),
          open("S2", "Suitable for information"),
          open("S3", "Suitable for review and comment"),
          open("S4", "Suitable for review and authorization"),
          open("S5", "Suitable for review and acceptance"),
          open("A", "Authorized and accepted"));

  private static Purpose open(String code, String title) {
    return new Purpose(code, title, List.of(), List.of());
  }

  static Purpose read(StrictJson json) throws IfcSealException {
    Purpose purpose =
        new Purpose(
            json.text("code").strip(),
            json.text("title").strip(),
            json.texts("roles"),
            json.texts("users").stream()
                .map(user -> user.strip().toLowerCase(Locale.ROOT))
                .toList());
    if (!purpose.code().matches("[\\w.-]{1,20}")
        || purpose.title().isEmpty()
        || purpose.title().length() > 200) {
      throw json.fault(
          "must give each purpose a code of up to 20 letters and digits, and a title of up to 200"
              + " characters");
    }
    json.finish();
    return purpose;
  }

  boolean mayBeGivenBy(String user, List<String> ownRoles) {
    return (roles.isEmpty() && users.isEmpty())
        || users.contains(user.toLowerCase(Locale.ROOT))
        || !Collections.disjoint(roles, ownRoles);
  }

  /** As it is signed. The title goes along, since a reader does not know the project's codes. */
  public String statement() {
    return code + ": " + title;
  }
}
