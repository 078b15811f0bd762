declare module "../../../node_modules/@hyperjump/json-schema/*";
