/** The version of this package. A test keeps it equal to package.json's. */
export const version = "1.0.0";
