package com.example.shop;

import java.util.LinkedHashMap;
import java.util.Map;

public class Basket {
    private final Map<String, Integer> prices = new LinkedHashMap<>();

    public void add(String item, int cents) {
        if (cents < 0) throw new IllegalArgumentException(item + " has a negative price");
        prices.put(item, cents);
    }

    public Map<String, Integer> getPrices() {
        return prices;
    }

    public int total(Discount discount) {
        return prices.entrySet().stream().mapToInt(item -> discount.apply(item.getKey(), item.getValue())).sum();
    }
}
