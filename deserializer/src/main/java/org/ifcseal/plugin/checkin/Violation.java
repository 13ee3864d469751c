package org.ifcseal.plugin.checkin;

/**
 * One reason to refuse a check-in.
 *
 * @param code stable across releases
 * @param globalId the object that it is about; empty if it is about the file
 * @param role the role that must act; empty if none must
 */
public record Violation(String code, String message, String globalId, String role) {
  static Violation ofFile(String code, String message) {
    return new Violation(code, message, "", "");
  }
}
