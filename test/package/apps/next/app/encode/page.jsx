'use client';
import { useEffect, useState } from 'react';
import { encodeDot } from './dot.js';

export default function Page() {
  const [bytes, setBytes] = useState();
  useEffect(() => void encodeDot().then(setBytes), []);
  return bytes && <output>{bytes.join()}</output>;
}
