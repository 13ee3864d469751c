/**
 * Signs IFC models object by object, and verifies them. This package is the whole public API; its
 * sub-packages are internal and may change in any release.
 *
 * <pre>{@code
 * Signer signer = Signer.builder(SigningKey.fromPkcs12(keyFile, password)).build();
 * signer.sign(model, signedModel);
 *
 * Report report = Verifier.builder().trust(TrustAnchors.read(roots)).build().verify(signedModel);
 * report.status();
 * report.changedObjects();
 * }</pre>
 *
 * <p>A bad signature is a result. An {@link org.ifcseal.IfcSealException} means that the work could
 * not be done.
 */
@Export
@Version("1.1.0")
package org.ifcseal;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
