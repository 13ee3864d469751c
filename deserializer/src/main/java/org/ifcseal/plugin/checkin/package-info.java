/** The deserializer IFC (verified), and the decision on an upload, which a dry run shares. */
package org.ifcseal.plugin.checkin;
