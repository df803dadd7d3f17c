// The generator writes the grammar's own words in place of this module.

export type Name = string;
export type Kind = string;
export type Mode = string;
export type Variable = string;
