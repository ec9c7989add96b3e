export type CcpMessage = never;
export type CcpCommand = never;

export const CCP_ROLES = ['clearing-member'] as const;

export interface CcpSettings {
  code: string;
  bic: string;
}
