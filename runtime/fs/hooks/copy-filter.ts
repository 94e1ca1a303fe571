/** Nothing to hook: async context follows the filter of `fs.cp`. */
export function hookCopyFilter(): void {}
