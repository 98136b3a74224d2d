import type { PackageTable } from "./package-table.ts";
import { javaIo } from "./packages/java.io.ts";
import { javaLang } from "./packages/java.lang.ts";
import { javaRmi } from "./packages/java.rmi.ts";
import { javacardFrameworkService } from "./packages/javacard.framework.service.ts";
import { javacardFramework } from "./packages/javacard.framework.ts";
import { javacardSecurity } from "./packages/javacard.security.ts";
import { javacardxApdu } from "./packages/javacardx.apdu.ts";
import { javacardxApduUtil } from "./packages/javacardx.apdu.util.ts";
import { javacardxBiometry } from "./packages/javacardx.biometry.ts";
import { javacardxBiometry1toN } from "./packages/javacardx.biometry1toN.ts";
import { javacardxCrypto } from "./packages/javacardx.crypto.ts";
import { javacardxExternal } from "./packages/javacardx.external.ts";
import { javacardxFrameworkEvent } from "./packages/javacardx.framework.event.ts";
import { javacardxFrameworkMath } from "./packages/javacardx.framework.math.ts";
import { javacardxFrameworkNio } from "./packages/javacardx.framework.nio.ts";
import { javacardxFrameworkString } from "./packages/javacardx.framework.string.ts";
import { javacardxFrameworkTime } from "./packages/javacardx.framework.time.ts";
import { javacardxFrameworkTlv } from "./packages/javacardx.framework.tlv.ts";
import { javacardxFrameworkUtilIntx } from "./packages/javacardx.framework.util.intx.ts";
import { javacardxFrameworkUtil } from "./packages/javacardx.framework.util.ts";
import { javacardxSecurityCert } from "./packages/javacardx.security.cert.ts";
import { javacardxSecurityDerivation } from "./packages/javacardx.security.derivation.ts";
import { javacardxSecurity } from "./packages/javacardx.security.ts";
import { javacardxSecurityUtil } from "./packages/javacardx.security.util.ts";
import { orgGlobalplatform } from "./packages/org.globalplatform.ts";
import { orgGlobalplatformUpgrade } from "./packages/org.globalplatform.upgrade.ts";

/** Each comes after the packages that it depends on. */
const PLATFORM_TABLES: readonly PackageTable[] = [
  javaLang,
  javaIo,
  javaRmi,
  javacardFramework,
  javacardFrameworkService,
  javacardSecurity,
  javacardxCrypto,
  javacardxApdu,
  javacardxApduUtil,
  javacardxBiometry,
  javacardxBiometry1toN,
  javacardxExternal,
  javacardxFrameworkEvent,
  javacardxFrameworkMath,
  javacardxFrameworkNio,
  javacardxFrameworkString,
  javacardxFrameworkTime,
  javacardxFrameworkTlv,
  javacardxFrameworkUtil,
  javacardxFrameworkUtilIntx,
  javacardxSecurity,
  javacardxSecurityCert,
  javacardxSecurityDerivation,
  javacardxSecurityUtil,
];

export function platformTables(): readonly PackageTable[] {
  return PLATFORM_TABLES;
}

export function globalPlatformTables(): readonly PackageTable[] {
  return [orgGlobalplatform, orgGlobalplatformUpgrade];
}
