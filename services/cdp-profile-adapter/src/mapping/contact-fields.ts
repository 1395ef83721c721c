import type { Entry, Profile } from "@cartwire/cdp";
import { type Address, type Customer, mainAddress } from "@cartwire/contracts";
import countries from "i18n-iso-countries/index.js";

// Throughout, undefined means that the payload does not say, and null that it shows there is none.

function stated(value: string | null | undefined): string | null | undefined {
  return value === undefined ? undefined : value?.trim() ? value : null;
}

export function phoneOf(customer: Customer): string | null | undefined {
  const address = mainAddress(customer);
  const ofAddress = address && stated(address.phone);
  return ofAddress ?? stated(customer.phone) ?? ofAddress;
}

/** The CDP refuses an address without a country, so such an address says nothing. */
function addressFields(address: Address): Entry | undefined {
  const code = address.country_code?.toUpperCase() ?? "";
  const CountryCode =
    /^[A-Z]{2,3}$/.test(code) && countries.isValid(code) ? countries.toAlpha3(code) : undefined;
  if (!CountryCode) return undefined;
  const { address1, address2, city, province_code, zip } = address;
  const lines = { AddressLine1: stated(address1), AddressLine2: stated(address2), City: stated(city) };
  return { ...lines, StateCode: stated(province_code), PostalCode: stated(zip), CountryCode };
}

/** What a payload says about a customer's name and contact points, in the CDP's terms. */
export function contactFields(customer: Customer, SourceAccountNumber: string): Profile {
  function list<T>(value: T | null | undefined, fields: (value: T) => Entry | undefined): Entry[] {
    if (value === null) return [{ SourceAccountNumber, Status: "I", IsPreferred: false }];
    const entry = value === undefined ? undefined : fields(value);
    return entry ? [{ ...entry, SourceAccountNumber, Status: "A", IsPreferred: true }] : [];
  }
  return {
    FirstName: stated(customer.first_name),
    LastName: stated(customer.last_name),
    Addresses: list(mainAddress(customer), addressFields),
    Emails: list(stated(customer.email), (EmailAddress) => ({ EmailAddress })),
    Phones: list(phoneOf(customer), (PhoneNumber) => ({ PhoneNumber })),
  };
}
